//! `text_speed scan|memmem FILE WORD ROUNDS` looks for a word in a file's text so many times, as an element or
//! as mere bytes, and prints how often it was there. The benchmarks time it.

use memchr::memmem;
use rustlist_search::text_list::TextList;
use std::error::Error;
use std::hint::black_box;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [method, file, word, rounds] = &arguments[..] else {
        return Err("usage: text_speed scan|memmem FILE WORD ROUNDS".into());
    };
    let has_word: fn(&[u8], &[u8]) -> bool = match method.as_str() {
        "scan" => |text, word| TextList::read(text).expect("the text is a list").contains(word),
        "memmem" => |text, word| memmem::find(text, word).is_some(),
        _ => return Err(format!("there is no method called {method}").into()),
    };
    let text = std::fs::read(file)?;
    let rounds = 0..rounds.parse::<usize>()?;
    println!("{}", rounds.filter(|_| has_word(black_box(&text), word.as_bytes())).count());
    Ok(())
}
