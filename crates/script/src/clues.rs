//! What the text around a search says of how its list is made. It is not parsed, so these are guesses,
//! which count only where they fit what has been seen of the list.

/// The built-ins that return an edited copy of a list, and those that edit a variable.
const COPYING: [&str; 6] = ["concat", "linsert", "list", "lrange", "lreplace", "lsearch"];
const IN_PLACE: [&str; 4] = ["lappend", "ledit", "lpop", "lset"];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Clues {
    /// The list is the end of another, by `lrange`.
    pub is_cut: bool,
    pub is_of_keys: bool,
    /// A procedure gets the list, and edits it.
    pub is_passed: bool,
    /// A built-in's edit is assigned to the list's variable, and has not been rewritten.
    pub is_assigned: bool,
    /// That variable gets what any command makes of it.
    pub is_derived: bool,
}

pub struct Vicinity<'a> {
    /// The body that the search is in, or the lines around it.
    pub text: &'a str,
    /// The line of the search, or else that text again.
    pub line: &'a str,
    /// The body's parameter whose argument is the list, if there is one.
    pub parameter: Option<&'a str>,
    pub is_procedure: &'a dyn Fn(&str) -> bool,
}

/// The words of each line or part of one, at any depth. `${a}` and `$a(b)` both come to `$a`.
fn statements(text: &str) -> Vec<Vec<String>> {
    let is_separator =
        |character: char| character.is_whitespace() || "[]{}()\",!\\".contains(character);
    let words = |statement: &str| {
        statement.split(is_separator).filter(|word| !word.is_empty()).map(str::to_owned).collect()
    };
    text.replace("${", "$").replace("\\\n", " ").split(['\n', ';']).map(words).collect()
}

fn is_search(word: &str) -> bool {
    matches!(word.trim_start_matches(':'), "lsearch" | "in" | "ni" | "rustlistIn" | "rustlistNi")
}

fn reads(words: &[String], variable: &str) -> bool {
    words.iter().any(|word| word.strip_prefix('$') == Some(variable))
}

impl Clues {
    pub fn of(vicinity: &Vicinity) -> Clues {
        let mut clues = Clues::default();
        let mut searched = Vec::new();
        for words in statements(vicinity.line) {
            let start = words.iter().position(|word| is_search(word)).unwrap_or(words.len());
            (start..words.len()).for_each(|at| clues.note_maker(&words[at..], ""));
            searched.extend(words.into_iter().skip(start));
        }
        for words in statements(vicinity.text) {
            (0..words.len()).for_each(|at| clues.note_command(vicinity, &words[at..], &searched));
        }
        clues
    }

    /// `words` may begin with a command whose result is searched, through this `variable` if it has one.
    fn note_maker(&mut self, words: &[String], variable: &str) {
        let [command, first, rest @ ..] = words else { return };
        match (command.as_str(), first.as_str()) {
            ("dict", "keys") | ("array", "names") => self.is_of_keys = true,
            ("lrange", list) if list.strip_prefix('$') != Some(variable) => {
                self.is_cut |= rest.iter().any(|index| index == "end");
            }
            _ => {}
        }
    }

    /// `words` may begin with a command.
    fn note_command(&mut self, vicinity: &Vicinity, words: &[String], searched: &[String]) {
        let [command, first, rest @ ..] = words else { return };
        if let Some(parameter) = vicinity.parameter {
            let copies = COPYING[..5].contains(&command.as_str()) && reads(&words[1..2], parameter);
            let filters = command == "lsearch" && words.iter().any(|word| word == "-not");
            let edits = IN_PLACE.contains(&command.as_str()) && first == parameter;
            self.is_passed |= copies || edits || (filters && reads(words, parameter));
        }
        if command != "set" || !reads(searched, first) {
            return;
        }
        self.note_maker(rest, first);
        if let [maker, arguments @ ..] = rest
            && reads(arguments, first)
        {
            self.is_derived = true;
            self.is_assigned |= COPYING.contains(&maker.as_str());
            self.is_passed |= maker == "my" || (vicinity.is_procedure)(maker);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NONE: Clues = Clues {
        is_cut: false,
        is_of_keys: false,
        is_passed: false,
        is_assigned: false,
        is_derived: false,
    };

    fn clues(text: &str, parameter: Option<&str>) -> Clues {
        Clues::of(&Vicinity { text, line: text, parameter, is_procedure: &|name| name == "helper" })
    }

    #[test]
    fn a_cut_is_of_another_list_and_goes_to_its_end() {
        let cut = Clues { is_cut: true, ..NONE };
        assert_eq!(clues("lsearch [lrange $l [incr i] end] $x", None), cut);
        assert_eq!(clues("set r [lrange $l $i end]\nif {$x in $r} {}", None), cut);
        assert_eq!(clues("lsearch [lrange $l 0 $i] $x", None), NONE);
        let queue = "set l [lrange $l 1 end]; lsearch $l $x";
        assert_eq!(clues(queue, None), Clues { is_assigned: true, is_derived: true, ..NONE });
    }

    #[test]
    fn a_helper_must_edit_the_list_that_is_searched() {
        let passed = Clues { is_passed: true, ..NONE };
        assert_eq!(clues("set at [lsearch $l $x]; lreplace $l $at $at", Some("l")), passed);
        assert_eq!(
            clues("if {$x ni ${l}} {set l [helper $l $x]}", None),
            Clues { is_derived: true, ..passed }
        );
        assert_eq!(clues("lsearch $l $x", Some("l")), NONE);
        assert_eq!(clues("lsearch $l $x; set m [helper $m]", None), NONE);
    }

    #[test]
    fn a_rewritten_edit_is_not_out_of_reach() {
        assert_eq!(
            clues("lsearch $l $x; set l [::tcl::rustlistEdit lreplace $l 0 0]", None),
            Clues { is_derived: true, ..NONE }
        );
    }
}
