//! Walking a script's code, and collecting the patches for its sites.

use super::assigned::Assigned;
use super::callees::{Callees, OwnLoops};
use super::code::{self, Body, Code};
use super::hints::Hints;
use super::idiom::{Form, Idiom, Matches, Operation};
use super::own_loops;
use super::patch::Patch;
use super::surroundings::Surroundings;
use super::survey::{Source, Survey};
use super::syntax::{
    Script, ScriptPositions, Token, TokenKind, Word, after_comments, are_plainly_spaced,
    end_of_plain_block, inside, is_in_name, words,
};
use crate::names::{self, unqualified};
use std::collections::BTreeMap;
use std::ops::Range;

/// A script with code nested deeper than this is left as it is.
const MAX_DEPTH: usize = 100;
/// So is a body, or a file's top level, with more sites. A program has written that, and compiling their
/// forms would take several times as long as running the original.
const MAX_SITES: usize = 1000;

/// What a text is, and where it will run.
pub struct Request<'a> {
    pub source: Source,
    /// A full name.
    pub namespace: &'a [u8],
    /// The list of a body's parameters.
    pub parameters: &'a [u8],
}

/// The arguments of a control command that have a form in them.
#[derive(Clone, Copy, Default)]
pub struct FormedArguments {
    /// A length that none exceeds.
    pub longest: usize,
    /// For a command that is no built-in.
    pub positions: ScriptPositions,
}

pub struct SiteFinder<'a> {
    idioms: &'a [&'a Idiom],
    script: &'a dyn Script,
    text: &'a [u8],
    hints: Hints,
    source: Source,
    namespace: Vec<u8>,
    survey: Survey<'a>,
    /// `None` outside a body.
    assigned: Option<Assigned<'a>>,
    command_start: usize,
    previous_command: Option<Range<usize>>,
    is_compiled: bool,
    is_in_loop: bool,
    depth: usize,
    is_too_deep: bool,
    /// So far in the innermost body, or outside any.
    sites: usize,
    patches: Vec<Patch>,
    arguments: BTreeMap<Vec<u8>, FormedArguments>,
    callees: Callees,
}

impl<'a> SiteFinder<'a> {
    pub fn new(
        idioms: &'a [&'a Idiom],
        script: &'a dyn Script,
        hints: Hints,
        request: &Request<'a>,
    ) -> Self {
        let is_body = matches!(request.source, Source::Procedure | Source::Method);
        SiteFinder {
            idioms,
            script,
            text: script.text(),
            hints,
            source: request.source,
            namespace: request.namespace.to_vec(),
            survey: Survey::new(script.text(), request.source),
            assigned: is_body
                .then(|| Assigned::by_call(request.parameters, 0..script.text().len())),
            command_start: 0,
            previous_command: None,
            is_compiled: request.source != Source::File,
            is_in_loop: false,
            depth: 0,
            is_too_deep: false,
            sites: 0,
            patches: Vec::new(),
            arguments: BTreeMap::new(),
            callees: Callees::default(),
        }
    }

    /// The patches, the arguments that they are in, and the loops that the text defines.
    pub fn find(mut self) -> (Vec<Patch>, BTreeMap<Vec<u8>, FormedArguments>, OwnLoops) {
        self.counting_sites(|finder| finder.commands(0..finder.text.len(), Self::command));
        if self.is_too_deep {
            self.patches.clear();
        }
        (self.patches, self.arguments, self.callees.defined)
    }

    /// Has `work` look at one body or top level, and drops its forms if they are too many.
    fn counting_sites(&mut self, work: impl FnOnce(&mut Self)) {
        let before = self.patches.len();
        let outer_sites = std::mem::take(&mut self.sites);
        work(self);
        if self.sites > MAX_SITES {
            self.patches.truncate(before);
        }
        self.sites = outer_sites;
    }

    /// The form that the first idiom to match gives.
    fn form(&mut self, offer: impl Fn(&Matches, &Surroundings) -> Option<Form>) -> Option<Form> {
        if self.sites > MAX_SITES {
            return None;
        }
        let surroundings = Surroundings {
            script: self.script,
            namespace: &self.namespace,
            survey: &self.survey,
            assigned: self.assigned.as_ref(),
            command_start: self.command_start,
            previous_command: self.previous_command.clone(),
            is_compiled: self.is_compiled,
            is_in_loop: self.is_in_loop,
        };
        let form = self.idioms.iter().find_map(|idiom| offer(&idiom.matches, &surroundings))?;
        self.sites += 1;
        Some(form)
    }

    /// Has `visit` look at the code in `range`, unless that has no site or is too deep.
    fn descend(&mut self, range: &Range<usize>, visit: impl FnOnce(&mut Self)) {
        if !self.hints.any_in(range) {
            return;
        }
        self.is_too_deep |= self.depth == MAX_DEPTH;
        if !self.is_too_deep {
            self.depth += 1;
            visit(self);
            self.depth -= 1;
        }
    }

    /// Has `work` look at code that need not run, and forgets what that assigns.
    fn tentatively(&mut self, work: impl FnOnce(&mut Self)) {
        let count = self.assigned.as_ref().map_or(0, Assigned::count);
        work(self);
        if let Some(assigned) = &mut self.assigned {
            assigned.keep_first(count);
        }
    }

    /// Has `visit` look at each command up to the last hint. If one does not parse, no patch is kept.
    fn commands(&mut self, range: Range<usize>, visit: fn(&mut Self, &[Word])) {
        self.descend(&range, |finder| {
            let before = finder.patches.len();
            let outer_start = finder.command_start;
            finder.tentatively(|finder| {
                if finder.each_command(range.clone(), visit).is_none() {
                    finder.patches.truncate(before);
                }
            });
            finder.command_start = outer_start;
        });
    }

    fn each_command(&mut self, range: Range<usize>, visit: fn(&mut Self, &[Word])) -> Option<()> {
        let text = &self.text[..range.end];
        let mut at = range.start;
        let mut tokens = Vec::new();
        let mut latest = None;
        loop {
            at = after_comments(text, at);
            if self.sites > MAX_SITES || !self.hints.any_in(&(at..range.end)) {
                return Some(());
            }
            self.previous_command = latest.take();
            if let Some(end) = end_of_plain_block(text, at)
                && !self.hints.any_in(&(at..end))
            {
                latest = Some(at..end);
                at = end;
                continue;
            }
            tokens.clear();
            let end = self.script.parse_command(at..range.end, &mut tokens)?;
            if self.hints.any_in(&(at..end)) {
                let words: Vec<Word> = words(text, &tokens).collect();
                if let Some(first) = words.first()
                    && are_plainly_spaced(text, &words, end)
                {
                    self.command_start = first.range().start;
                    visit(self, &words);
                }
            }
            if let Some(assigned) = &mut self.assigned {
                assigned.note_command(text, words(text, &tokens));
            }
            latest = Some(at..end);
            at = end;
        }
    }

    fn substitutions(&mut self, tokens: &[Token]) {
        for token in tokens.iter().filter(|token| token.kind == TokenKind::Command) {
            self.commands(inside(token.range.clone()), Self::command);
        }
    }

    fn command(&mut self, words: &[Word]) {
        let form = self.form(|matches, surroundings| match matches {
            Matches::Commands(form_of) => form_of(surroundings, words),
            Matches::Operations(_) => None,
        });
        if let Some(Form { patches, is_enclosing }) = form {
            self.patches.extend(patches);
            if is_enclosing {
                return;
            }
        }
        words.iter().for_each(|word| self.substitutions(word.tokens));
        if words.iter().all(|word| word.kind() != TokenKind::Expansion)
            && let [first, arguments @ ..] = words
            && let Some(spelled) = first.literal()
        {
            self.control_command(spelled, arguments);
        }
    }

    /// Looks at the code among the arguments, if the command has any.
    fn control_command(&mut self, spelled: &[u8], arguments: &[Word]) {
        let name = unqualified(spelled);
        let mut code = code::evaluated(self.text, name, arguments);
        let defined = code::defined(name, arguments);
        if code.is_empty() && defined.is_none() {
            return self.own_loop(spelled, arguments);
        }
        if !self.script.is_builtin(&self.namespace, spelled, name) {
            return;
        }
        if let (b"proc", Some(Code::Body(body))) = (name, &defined)
            && let Some(procedure) = arguments[0].literal()
        {
            self.callees.note(self.script, &self.namespace, procedure, body);
        }
        code.extend(defined.filter(|_| self.source == Source::Listing));
        let was_compiled = std::mem::replace(&mut self.is_compiled, true);
        self.tentatively(|finder| {
            finder.note_loop_variables(name, arguments);
            finder.arguments_of(name, arguments, code, code::is_loop(name, arguments));
        });
        self.is_compiled = was_compiled;
    }

    fn own_loop(&mut self, spelled: &[u8], arguments: &[Word]) {
        let may_have_site = |word: &Word| word.braced().is_some_and(|it| self.hints.any_in(&it));
        let name = names::tail(spelled);
        // The name may have to be written into the body of a later procedure.
        let needs_no_quoting = name.iter().all(|&byte| is_in_name(byte) || b"-.".contains(&byte));
        if !needs_no_quoting || !arguments.iter().any(may_have_site) {
            return;
        }
        let positions = self.callees.scripts_of(self.script, &self.namespace, spelled);
        let numbered = (0..ScriptPositions::BITS).zip(arguments);
        let scripts = numbered.filter(|(position, _)| positions >> position & 1 == 1);
        let code = scripts.filter_map(|(_, word)| word.braced()).map(Code::Script).collect();
        let (collection_loop, _) = own_loops::COLLECTION_LOOP;
        let was_compiled = std::mem::replace(&mut self.is_compiled, name != collection_loop);
        if let Some(formed) = self.arguments_of(name, arguments, code, true) {
            formed.positions |= positions;
        }
        self.is_compiled = was_compiled;
    }

    /// Looks at the `code` among the arguments of the command `name`, and notes if any gets a form.
    fn arguments_of(
        &mut self,
        name: &[u8],
        arguments: &[Word],
        code: Vec<Code>,
        is_loop: bool,
    ) -> Option<&mut FormedArguments> {
        let before = self.patches.len();
        let was_in_loop = self.is_in_loop;
        self.is_in_loop |= is_loop;
        code.into_iter().for_each(|code| self.code(code));
        self.is_in_loop = was_in_loop;
        if self.patches.len() == before {
            return None;
        }
        let formed = self.arguments.entry(name.to_vec()).or_default();
        formed.longest =
            arguments.iter().map(|word| word.range().len()).fold(formed.longest, usize::max);
        Some(formed)
    }

    fn note_loop_variables(&mut self, name: &[u8], arguments: &[Word]) {
        let Some(assigned) = &mut self.assigned else { return };
        for variables in code::loop_variables(name, arguments) {
            assigned.note_loop(self.text, variables);
        }
        // The first script of `for` has run before the others.
        let start = arguments.first().and_then(Word::braced).filter(|_| name == b"for");
        let mut tokens = Vec::new();
        if let Some(start) = start.filter(|start| !self.hints.any_in(start))
            && self.script.parse_command(start, &mut tokens).is_some()
        {
            assigned.note_command(self.text, words(self.text, &tokens));
        }
    }

    fn definition(&mut self, words: &[Word]) {
        if let Some(code) = code::of_definition(words) {
            self.code(code);
        }
    }

    fn code(&mut self, code: Code) {
        match code {
            Code::Expression(range) => {
                self.descend(&range, |finder| finder.expression(range.clone()))
            }
            Code::Script(range) => self.commands(range, Self::command),
            Code::Definitions(range) => self.commands(range, Self::definition),
            Code::InNamespace(name, range) => {
                let outer = self.assigned.take();
                self.commands_in(name, range);
                self.assigned = outer;
            }
            Code::Body(body) => self.body(body),
        }
    }

    fn body(&mut self, body: Body) {
        let survey = Survey::new(&self.text[body.range.clone()], body.source);
        let outer_survey = std::mem::replace(&mut self.survey, survey);
        let assigned = Assigned::by_call(&self.text[body.parameters], body.range.clone());
        let outer_assigned = self.assigned.replace(assigned);
        let was_in_loop = std::mem::take(&mut self.is_in_loop);
        self.counting_sites(|finder| finder.commands_in(body.namespace, body.range));
        self.is_in_loop = was_in_loop;
        self.survey = outer_survey;
        self.assigned = outer_assigned;
    }

    fn commands_in(&mut self, namespace: &[u8], range: Range<usize>) {
        let inner = names::resolved(&self.namespace, namespace);
        let outer = std::mem::replace(&mut self.namespace, inner);
        self.commands(range, Self::command);
        self.namespace = outer;
    }

    fn expression(&mut self, range: Range<usize>) {
        let Some(tokens) = self.script.parse_expression(range) else { return };
        for start in (0..tokens.len()).filter(|&at| tokens[at].kind == TokenKind::Subexpression) {
            if let Some(whole) = words(self.text, &tokens[start..]).next() {
                self.subexpression(whole);
            }
        }
        self.substitutions(&tokens);
    }

    fn subexpression(&mut self, whole: Word) {
        let Some(operation) = Operation::of(whole) else { return };
        let form = self.form(|matches, surroundings| match matches {
            Matches::Operations(form_of) => form_of(surroundings, &operation),
            Matches::Commands(_) => None,
        });
        self.patches.extend(form.into_iter().flat_map(|form| form.patches));
    }
}
