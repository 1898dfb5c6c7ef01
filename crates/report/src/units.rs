//! Figures as a person reads them.

use std::time::Duration;

/// With two or three digits, as in `4.8 s` and `310 ms`.
pub fn duration(time: Duration) -> String {
    const MINUTE: u64 = 60;
    const HOUR: u64 = 60 * MINUTE;
    let whole = (time + Duration::from_millis(500)).as_secs();
    if whole >= HOUR {
        return format!("{} h {} min", whole / HOUR, whole % HOUR / MINUTE);
    }
    if whole >= 100 {
        return format!("{} min {} s", whole / MINUTE, whole % MINUTE);
    }
    let seconds = time.as_secs_f64();
    let units = [("s", 1.0), ("ms", 1e-3), ("us", 1e-6)];
    let (unit, size) =
        units.into_iter().find(|(_, size)| seconds >= 0.9995 * size).unwrap_or(("ns", 1e-9));
    let amount = seconds / size;
    if amount < 9.95 && unit != "ns" {
        format!("{amount:.1} {unit}")
    } else {
        format!("{amount:.0} {unit}")
    }
}

/// As in `12,345`.
pub fn number(number: u64) -> String {
    let digits = number.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

/// As in `1 call` and `2 searches`.
pub fn counted(count: u64, noun: &str) -> String {
    let ending = match count {
        1 => "",
        _ if noun.ends_with("ch") => "es",
        _ => "s",
    };
    format!("{} {noun}{ending}", number(count))
}

pub fn share(part: Duration, whole: Duration) -> f64 {
    part.as_secs_f64() / whole.as_secs_f64().max(1e-9)
}

/// Rounding never makes a part into nothing, or into all.
pub fn percentage(share: f64) -> String {
    let percent = (100.0 * share).round();
    if percent < 1.0 { "under 1%".to_owned() } else { format!("{:.0}%", percent.min(99.0)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_has_the_unit_that_keeps_it_short() {
        let nanoseconds = [
            0,
            87,
            1_500,
            999_700,
            310e6 as u64,
            4_812e6 as u64,
            99e9 as u64,
            119_700e6 as u64,
            4e12 as u64,
        ];
        let texts = nanoseconds.map(|time| duration(Duration::from_nanos(time)));
        assert_eq!(
            texts.join("|"),
            "0 ns|87 ns|1.5 us|1.0 ms|310 ms|4.8 s|99 s|2 min 0 s|1 h 6 min"
        );
    }

    #[test]
    fn a_count_agrees_with_its_noun() {
        let texts = [counted(1, "call"), counted(0, "call"), counted(1_234_567, "search")];
        assert_eq!(texts, ["1 call", "0 calls", "1,234,567 searches"]);
    }
}
