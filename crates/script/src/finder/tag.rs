//! What the form of an `in` says of its site to a monitor, in one more argument of the math function.

/// It is spelled as `s17l0g1`. A bare number would decide the type of the same literal in the program.
#[derive(Clone, Copy)]
pub struct Tag {
    /// No other site has this number.
    pub site: u64,
    /// How far the operator is below the first line of its command.
    pub lines_below: usize,
    /// Whether the site has a guard where there is no monitor.
    pub has_guard: bool,
}

impl Tag {
    #[inline]
    pub fn read(mut word: &[u8]) -> Option<Tag> {
        let mut number_after = |letter: u8| {
            word = word.strip_prefix(&[letter])?;
            let digits =
                word.split_off(..word.iter().take_while(|it| it.is_ascii_digit()).count())?;
            digits.iter().try_fold(0u64, |sum, digit| {
                sum.checked_mul(10)?.checked_add((digit - b'0').into())
            })
        };
        let tag = Tag {
            site: number_after(b's')?,
            lines_below: number_after(b'l')? as usize,
            has_guard: number_after(b'g')? == 1,
        };
        word.is_empty().then_some(tag)
    }

    pub fn spelling(self) -> String {
        format!("s{}l{}g{}", self.site, self.lines_below, u8::from(self.has_guard))
    }
}
