//! The options of `rlsearch`.

use crate::operations::query::{Contents, Query, Style};
use crate::tcl::{Interp, Obj, Result, dialect, messages, options};

/// The longest abstract list that is expanded, as the built-in expands any.
pub const MAX_EXPANDED: usize = 1 << 24;

#[derive(Clone, Copy)]
pub enum Switch {
    Flag(Flag),
    Index,
    Start,
    Stride,
}

/// A switch that takes no value.
#[derive(Clone, Copy)]
pub enum Flag {
    Style(Style),
    Contents(Contents),
    Decreasing(bool),
    All,
    Bisect,
    Inline,
    Nocase,
    Not,
    Subindices,
}

options!(SWITCHES, pub spelled_out, Switch, {
    c"-all" => Switch::Flag(Flag::All),
    c"-ascii" => Switch::Flag(Flag::Contents(Contents::Text)),
    c"-bisect" => Switch::Flag(Flag::Bisect),
    c"-decreasing" => Switch::Flag(Flag::Decreasing(true)),
    c"-dictionary" => Switch::Flag(Flag::Contents(Contents::Dictionary)),
    c"-exact" => Switch::Flag(Flag::Style(Style::Exact)),
    c"-glob" => Switch::Flag(Flag::Style(Style::Glob)),
    c"-increasing" => Switch::Flag(Flag::Decreasing(false)),
    c"-index" => Switch::Index,
    c"-inline" => Switch::Flag(Flag::Inline),
    c"-integer" => Switch::Flag(Flag::Contents(Contents::Integer)),
    c"-nocase" => Switch::Flag(Flag::Nocase),
    c"-not" => Switch::Flag(Flag::Not),
    c"-real" => Switch::Flag(Flag::Contents(Contents::Real)),
    c"-regexp" => Switch::Flag(Flag::Style(Style::Regexp)),
    c"-sorted" => Switch::Flag(Flag::Style(Style::Sorted)),
    c"-start" => Switch::Start,
    c"-stride" => Switch::Stride,
    c"-subindices" => Switch::Flag(Flag::Subindices),
});

#[derive(Default)]
pub struct Options<'a> {
    pub query: Query<'a>,
    pub inline: bool,
    pub subindices: bool,
    pub names_style: bool,
}

impl<'a> Options<'a> {
    #[inline(always)]
    pub fn new() -> Options<'a> {
        Options {
            query: Query { expand_up_to: MAX_EXPANDED, ..Query::default() },
            ..Options::default()
        }
    }

    #[inline(always)]
    pub fn read(&mut self, interp: &mut Interp, mut words: &'a [Obj]) -> Result<()> {
        while let Some(word) = words.split_off_first() {
            let switch = match spelled_out(word) {
                Some(switch) => switch,
                None if !dialect::HAS_STRIDE && word.text() == b"-st" => Switch::Start,
                None => SWITCHES.find(interp, word)?,
            };
            let mut value = |interp: &Interp, complaint: &[u8]| {
                let missing = || messages::error(interp, &[complaint], "TCL ARGUMENT MISSING");
                words.split_off_first().ok_or_else(missing)
            };
            match switch {
                Switch::Flag(flag) => self.set(flag),
                Switch::Start => self.query.start = Some(value(interp, b"missing starting index")?),
                Switch::Index => {
                    let path = value(interp, messages::NO_PATH)?;
                    self.query.layout.read_path(interp, path)?;
                }
                Switch::Stride => {
                    let length = value(interp, messages::NO_STRIDE)?;
                    self.query.layout.stride = stride(interp, length)?;
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub fn set(&mut self, flag: Flag) {
        let query = &mut self.query;
        match flag {
            Flag::Style(style) => {
                query.style = style;
                self.names_style = true;
            }
            Flag::Contents(contents) => query.contents = contents,
            Flag::Decreasing(decreasing) => query.sorted.decreasing = decreasing,
            Flag::All => query.scope.all = true,
            Flag::Bisect => {
                query.style = Style::Sorted;
                query.sorted.nearest = true;
                self.names_style = true;
            }
            Flag::Inline => self.inline = true,
            Flag::Nocase => query.nocase = true,
            Flag::Not => query.scope.negate = true,
            Flag::Subindices => self.subindices = true,
        }
    }

    #[inline(always)]
    pub fn bisects_for_many(&self) -> bool {
        self.query.sorted.nearest && (self.query.scope.all || self.query.scope.negate)
    }

    /// Rejects options that do not go together.
    #[inline(always)]
    pub fn check(&self, interp: &Interp) -> Result<()> {
        let code = "TCL OPERATION LSEARCH BAD_OPTION_MIX";
        if self.subindices && self.query.layout.path.is_empty() {
            Err(messages::error(
                interp,
                &[b"-subindices cannot be used without -index option"],
                code,
            ))
        } else if self.bisects_for_many() {
            Err(interp.error(&[b"-bisect is not compatible with -all or -not"], code))
        } else {
            Ok(())
        }
    }
}

fn stride(interp: &mut Interp, word: &Obj) -> Result<usize> {
    match interp.integer(word)? {
        ..1 => {
            Err(interp
                .error(&[b"stride length must be at least 1"], "TCL OPERATION LSEARCH BADSTRIDE"))
        }
        length => Ok(usize::try_from(length).unwrap_or(usize::MAX)),
    }
}
