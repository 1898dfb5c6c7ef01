//! Any text as a script: the finder of sites does not panic, keeps the lines, and breaks no script that parsed.
#![no_main]

use rustlist_script::finder::{Callee, Request, Script, Source, Token, TokenKind};
use rustlist_script::idioms;
use std::ffi::{CString, c_char, c_int, c_void};
use std::ops::Range;
use std::ptr::null_mut;

#[repr(C)]
struct TclToken {
    kind: c_int,
    start: *const c_char,
    size: c_int,
    components: c_int,
}

/// The beginning of Tcl 8.6's `Tcl_Parse`, and room for the rest.
#[repr(C)]
struct TclParse {
    comment_start: *const c_char,
    comment_size: c_int,
    command_start: *const c_char,
    command_size: c_int,
    words: c_int,
    tokens: *const TclToken,
    count: c_int,
    rest: [usize; 128],
}

#[link(name = "tcl8.6")]
unsafe extern "C" {
    fn Tcl_FindExecutable(name: *const c_char);
    fn Tcl_ParseCommand(
        interp: *mut c_void,
        text: *const c_char,
        size: c_int,
        nested: c_int,
        parse: *mut TclParse,
    ) -> c_int;
    fn Tcl_ParseExpr(
        interp: *mut c_void,
        text: *const c_char,
        size: c_int,
        parse: *mut TclParse,
    ) -> c_int;
    fn Tcl_FreeParse(parse: *mut TclParse);
}

/// What the input's high bytes stand for, so that a short input reaches deep.
#[rustfmt::skip]
const PHRASES: [&str; 48] = [
    "if {", "} {", "} else {", "expr {", "while {", "foreach x $l {", "switch -- $x {a {", "try {", "catch {",
    "namespace eval n {", "proc p {} {", "oo::define c {method m {} {", "$x in $l", " ni ", " in ", "$l", "$t($k)",
    "lappend l ", "lappend t($k) ", "lsearch $l ", "{*}", "\\\n", "[list ", "]", "}", "}}", "!rustlistIn((",
    "::tcl::rustlistReclaim [", "$x", "if {$x ni $l} {lappend l $x", "if {!($x in $l)} {", "if {$x in $l} continue;",
    " ? $x : ", "global l; ", "upvar 1 $x l\n", "lappend ::g ", "foreach_in_collection x $c {",
    "proc each {v b} {uplevel 1 $b}\n", "each x {", "proc q {l x} {", "uplevel 1 $x", "for {set i 0} {$i} {} {",
    "set k 1; ", "unset ", "::tcl::Rustlist::if {", "([::tcl::Rustlist::llength $", ") : ", "[::tcl::rustlistAppend ",
];

struct TclScript(CString);

impl TclScript {
    fn parse(
        &self,
        range: Range<usize>,
        is_expression: bool,
        tokens: &mut Vec<Token>,
    ) -> Option<usize> {
        let base = self.text().as_ptr().addr();
        let text = &self.text()[range];
        // SAFETY: Tcl reads within the string, and the parse is read only if it has succeeded.
        unsafe {
            let mut parse = std::mem::zeroed();
            let start = text.as_ptr().cast();
            let size = text.len() as c_int;
            let code = match is_expression {
                true => Tcl_ParseExpr(null_mut(), start, size, &mut parse),
                false => Tcl_ParseCommand(null_mut(), start, size, 0, &mut parse),
            };
            if code != 0 {
                return None;
            }
            for token in std::slice::from_raw_parts(parse.tokens, parse.count as usize) {
                let kind = match token.kind {
                    4 => TokenKind::Text,
                    8 => TokenKind::Backslash,
                    16 => TokenKind::Command,
                    32 => TokenKind::Variable,
                    64 => TokenKind::Subexpression,
                    128 => TokenKind::Operator,
                    256 => TokenKind::Expansion,
                    _ => TokenKind::Word,
                };
                let start = token.start.addr() - base;
                tokens.push(Token {
                    kind,
                    range: start..start + token.size as usize,
                    components: token.components as usize,
                });
            }
            let end = parse.command_start.addr().wrapping_sub(base) + parse.command_size as usize;
            Tcl_FreeParse(&mut parse);
            Some(end)
        }
    }

    /// How many commands it has, if it parses.
    fn commands(&self) -> Option<usize> {
        let mut at = 0;
        let mut count = 0;
        while at < self.text().len() {
            at = self.parse_command(at..self.text().len(), &mut Vec::new())?;
            count += 1;
        }
        Some(count)
    }
}

impl Script for TclScript {
    fn text(&self) -> &[u8] {
        self.0.as_bytes()
    }

    fn parse_command(&self, range: Range<usize>, tokens: &mut Vec<Token>) -> Option<usize> {
        self.parse(range.clone(), false, tokens).filter(|&end| end > range.start)
    }

    fn parse_expression(&self, range: Range<usize>) -> Option<Vec<Token>> {
        let mut tokens = Vec::new();
        self.parse(range, true, &mut tokens).map(|_| tokens)
    }

    fn is_builtin(&self, _: &[u8], _: &[u8], _: &[u8]) -> bool {
        true
    }

    fn callee(&self, _: &[u8], _: &[u8]) -> Callee {
        Callee::Missing
    }

    fn compiles_guards(&self) -> bool {
        true
    }

    fn is_monitored(&self) -> bool {
        self.text().len().is_multiple_of(4)
    }

    fn new_tag(&self) -> u64 {
        17
    }
}

libfuzzer_sys::fuzz_target!(
    // SAFETY: it only starts Tcl.
    init: unsafe { Tcl_FindExecutable(std::ptr::null()) },
    |input: &[u8]| {
        let expand = |byte: &u8| match byte {
            0 => "é".as_bytes().to_vec(),
            128.. => PHRASES[usize::from(*byte) % PHRASES.len()].as_bytes().to_vec(),
            _ => vec![*byte],
        };
        let script = TclScript(CString::new(input.iter().flat_map(expand).collect::<Vec<_>>()).unwrap());
        let lines = |text: &[u8]| text.iter().filter(|&&byte| byte == b'\n').count();
        idioms::restore(script.text());
        for source in [Source::Procedure, Source::Method, Source::File, Source::Listing] {
            let Some(hints) = idioms::hints(script.text(), source) else { continue };
            let request = Request { source, namespace: b"::", parameters: b"l x" };
            let Some(rewritten) = idioms::rewrite(&script, hints, &request).text else { continue };
            assert_eq!(lines(&rewritten), lines(script.text()));
            assert_eq!(idioms::restore(&rewritten).unwrap(), script.text());
            assert_eq!(TclScript(CString::new(rewritten).unwrap()).commands(), script.commands());
        }
    }
);
