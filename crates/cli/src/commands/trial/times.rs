//! The times of both sides, and whether they differ by more than noise.

use crate::text;
use std::time::Duration;

/// From so many runs of each side on, their ranks can show a difference.
const ENOUGH_RUNS: usize = 5;
/// Ranks lie so many standard deviations from even in one of a hundred trials of equal sides.
const SIGNIFICANT_DEVIATIONS: f64 = 2.58;
/// On a busy machine, one run of a command can take this many times as long as the next.
const NOISE_OF_ONE_RUN: f64 = 2.0;
/// Starting a process varies by so much, however short its work is.
const NOISE_OF_STARTING: Duration = Duration::from_millis(3);

/// One side's times, in ascending order.
#[derive(Default)]
struct Side(Vec<Duration>);

impl Side {
    fn add(&mut self, time: Duration) {
        self.0.insert(self.0.partition_point(|&earlier| earlier < time), time);
    }

    fn shortest(&self) -> Duration {
        self.0[0]
    }

    fn longest(&self) -> Duration {
        self.0[self.0.len() - 1]
    }

    fn median(&self) -> Duration {
        (self.0[(self.0.len() - 1) / 2] + self.0[self.0.len() / 2]) / 2
    }

    fn summary(&self, title: &str) -> String {
        let [median, shortest, longest] =
            [self.median(), self.shortest(), self.longest()].map(text::duration);
        format!("{title}, the median is {median}, and the range {shortest} to {longest}.")
    }

    fn is_clearly_faster_than(&self, other: &Side) -> bool {
        let runs = self.0.len() as f64;
        if self.0.len() < ENOUGH_RUNS {
            // Each further run makes it less likely that chance has left a gap between the ranges.
            let gap = NOISE_OF_ONE_RUN.powf(1.0 / runs);
            return self.longest().mul_f64(gap) + NOISE_OF_STARTING < other.shortest();
        }
        // This is the Mann-Whitney test, which supposes nothing of how the times are distributed.
        let slower_than = |time: &Duration| other.0.iter().filter(|other| *other > time).count();
        let wins: usize = self.0.iter().map(slower_than).sum();
        let deviation = runs * ((2.0 * runs + 1.0) / 12.0).sqrt();
        wins as f64 - runs * runs / 2.0 >= SIGNIFICANT_DEVIATIONS * deviation
    }
}

#[derive(Default)]
pub struct Times {
    plain: Side,
    sped_up: Side,
}

impl Times {
    pub fn add(&mut self, plain: Duration, sped_up: Duration) {
        self.plain.add(plain);
        self.sped_up.add(sped_up);
    }

    /// There has to be a run of each side.
    pub fn verdict(&self) -> Vec<String> {
        let Times { plain, sped_up } = self;
        let runs = plain.0.len();
        let mut lines = Vec::new();
        if runs > 1 {
            lines.extend([plain.summary("Plainly"), sped_up.summary("Sped up")]);
        }
        let seconds = |side: &Side| side.median().as_secs_f64().max(1e-6);
        let gain = seconds(plain) / seconds(sped_up);
        let decimals = if gain < 2.0 { 2 } else { 1 };
        let speed = format!("{gain:.decimals$} times as fast");
        let difference = text::duration(plain.median().abs_diff(sped_up.median()));
        if sped_up.is_clearly_faster_than(plain) {
            lines.push(format!("Sped up, it is {speed}, which saves {difference}."));
        } else if plain.is_clearly_faster_than(sped_up) {
            lines.push(format!(
                "There is no gain: sped up, it is {speed}, which loses {difference}."
            ));
        } else {
            lines.push(format!("The difference is within the noise: sped up, it was {speed}."));
            if runs < ENOUGH_RUNS {
                lines.push(format!(
                    "To tell a smaller difference from noise, give --runs {ENOUGH_RUNS}."
                ));
            }
        }
        lines
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The times are in milliseconds.
    fn verdict(plain: &[u64], sped_up: &[u64]) -> String {
        let mut times = Times::default();
        for (&plain, &sped_up) in plain.iter().zip(sped_up) {
            times.add(Duration::from_millis(plain), Duration::from_millis(sped_up));
        }
        times.verdict().join("\n")
    }

    #[test]
    fn one_run_shows_only_a_large_difference() {
        assert!(verdict(&[150], &[100]).contains("within the noise"));
        assert!(verdict(&[100], &[150]).contains("within the noise"));
        assert!(verdict(&[3], &[1]).contains("--runs 5"));
        assert_eq!(
            verdict(&[300], &[100]),
            "Sped up, it is 3.0 times as fast, which saves 200.0 ms."
        );
        assert!(verdict(&[100], &[300]).contains("loses 200.0 ms"));
    }

    #[test]
    fn five_runs_show_a_small_difference_unless_their_ranges_overlap() {
        let plain = [110, 108, 140, 109, 111];
        assert!(
            verdict(&plain, &[100, 101, 99, 107, 100]).contains("1.10 times as fast, which saves")
        );
        assert!(verdict(&plain, &[100, 101, 99, 120, 100]).contains("within the noise"));
    }

    #[test]
    fn one_slow_run_among_many_hides_no_gain() {
        let sped_up = [100, 101, 99, 500, 100, 102, 98, 100, 101, 99];
        assert!(verdict(&[200; 10], &sped_up).contains("saves 100.0 ms"));
    }

    #[test]
    fn several_runs_have_their_median_and_range() {
        let summary = "Plainly, the median is 25.0 ms, and the range 10.0 ms to 90.0 ms.";
        assert!(verdict(&[90, 10, 30, 20], &[1; 4]).starts_with(summary));
    }
}
