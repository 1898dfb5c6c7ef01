//! Which arguments of a command that is no built-in are scripts.

use super::code::Body;
use super::own_loops::{self, COLLECTION_LOOP};
use super::syntax::{Callee, Script, ScriptPositions};
use crate::names;
use foldhash::HashMap;

/// By their full names, the program's own loops that a text will define.
pub type OwnLoops = HashMap<Vec<u8>, ScriptPositions>;

#[derive(Default)]
pub struct Callees {
    /// By a namespace and a name in it.
    asked: HashMap<(Vec<u8>, Vec<u8>), Callee>,
    pub defined: OwnLoops,
}

impl Callees {
    /// For the command that `name` means in `namespace`, which is a full name.
    pub fn scripts_of(
        &mut self,
        script: &dyn Script,
        namespace: &[u8],
        name: &[u8],
    ) -> ScriptPositions {
        let key = (namespace.to_vec(), name.to_vec());
        let callee = *self.asked.entry(key).or_insert_with(|| script.callee(namespace, name));
        let (collection_loop, its_body) = COLLECTION_LOOP;
        let by_name = if names::tail(name) == collection_loop { its_body } else { 0 };
        match callee {
            Callee::Procedure(positions) => positions,
            Callee::Foreign => by_name,
            Callee::Missing => coming(&self.defined, namespace, name).unwrap_or(by_name),
        }
    }

    /// `body` is that of a procedure with this name, which the text defines in `namespace`.
    pub fn note(&mut self, script: &dyn Script, namespace: &[u8], name: &[u8], body: &Body) {
        let name = names::resolved(namespace, name);
        let parameters = &script.text()[body.parameters.clone()];
        let range = body.range.clone();
        let positions =
            own_loops::evaluated_parameters(script, names::qualifiers(&name), parameters, range);
        *self.defined.entry(name).or_insert(positions) &= positions;
    }
}

/// The one of the `loops` that `name` will mean in `namespace`.
pub fn coming(loops: &OwnLoops, namespace: &[u8], name: &[u8]) -> Option<ScriptPositions> {
    [namespace, b"::"].iter().find_map(|base| loops.get(&names::resolved(base, name)).copied())
}
