//! The options of `rlsearch`.

use crate::operations::query::{Contents, Query, Style};
use crate::tcl::{Interp, Obj, Result, dialect, find_option, messages};

/// The longest abstract list that is expanded, as the built-in expands any.
pub const MAX_EXPANDED: usize = 1 << 24;

#[derive(Clone, Copy)]
enum Switch {
    Style(Style),
    Contents(Contents),
    Decreasing(bool),
    All,
    Bisect,
    Index,
    Inline,
    Nocase,
    Not,
    Start,
    Stride,
    Subindices,
}

#[inline(always)]
fn switch(interp: &mut Interp, word: &Obj) -> Result<Switch> {
    // Where the built-in has no `-stride`, this is not ambiguous.
    if !dialect::HAS_STRIDE && word.text() == b"-st" {
        return Ok(Switch::Start);
    }
    find_option!(interp, word, Switch, {
        c"-all" => Switch::All,
        c"-ascii" => Switch::Contents(Contents::Text),
        c"-bisect" => Switch::Bisect,
        c"-decreasing" => Switch::Decreasing(true),
        c"-dictionary" => Switch::Contents(Contents::Dictionary),
        c"-exact" => Switch::Style(Style::Exact),
        c"-glob" => Switch::Style(Style::Glob),
        c"-increasing" => Switch::Decreasing(false),
        c"-index" => Switch::Index,
        c"-inline" => Switch::Inline,
        c"-integer" => Switch::Contents(Contents::Integer),
        c"-nocase" => Switch::Nocase,
        c"-not" => Switch::Not,
        c"-real" => Switch::Contents(Contents::Real),
        c"-regexp" => Switch::Style(Style::Regexp),
        c"-sorted" => Switch::Style(Style::Sorted),
        c"-start" => Switch::Start,
        c"-stride" => Switch::Stride,
        c"-subindices" => Switch::Subindices,
    })
}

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
        let query = &mut self.query;
        while let Some(word) = words.split_off_first() {
            let switch = switch(interp, word)?;
            let mut value = |interp: &Interp, complaint: &[u8]| {
                let missing = || messages::error(interp, &[complaint], "TCL ARGUMENT MISSING");
                words.split_off_first().ok_or_else(missing)
            };
            match switch {
                Switch::Style(style) => {
                    query.style = style;
                    self.names_style = true;
                }
                Switch::Contents(contents) => query.contents = contents,
                Switch::Decreasing(decreasing) => query.sorted.decreasing = decreasing,
                Switch::All => query.scope.all = true,
                Switch::Bisect => {
                    query.style = Style::Sorted;
                    query.sorted.nearest = true;
                    self.names_style = true;
                }
                Switch::Inline => self.inline = true,
                Switch::Nocase => query.nocase = true,
                Switch::Not => query.scope.negate = true,
                Switch::Subindices => self.subindices = true,
                Switch::Start => query.start = Some(value(interp, b"missing starting index")?),
                Switch::Index => {
                    let path = value(interp, messages::NO_PATH)?;
                    query.layout.read_path(interp, path)?;
                }
                Switch::Stride => {
                    let length = value(interp, messages::NO_STRIDE)?;
                    query.layout.stride = stride(interp, length)?;
                }
            }
        }
        Ok(())
    }

    /// Rejects options that do not go together.
    #[inline(always)]
    pub fn check(&self, interp: &Interp) -> Result<()> {
        let Query { scope, sorted, layout, .. } = &self.query;
        let code = "TCL OPERATION LSEARCH BAD_OPTION_MIX";
        if self.subindices && layout.path.is_empty() {
            Err(messages::error(
                interp,
                &[b"-subindices cannot be used without -index option"],
                code,
            ))
        } else if sorted.nearest && (scope.all || scope.negate) {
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
