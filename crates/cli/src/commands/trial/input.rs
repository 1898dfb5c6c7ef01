//! Giving all runs the same standard input.
//!
//! It is read as the runs take it, since it may never end, and a command that reads none must not wait.

use std::io::{IsTerminal, Read, Write, stdin};
use std::process::{Child, ChildStdin, Stdio};
use std::sync::{Arc, Mutex};
use std::thread;

const CHUNK_BYTES: usize = 1 << 16;

/// `None` for a terminal, at which nobody could answer a question that is hidden.
pub struct SharedInput(Option<Arc<Recording>>);

/// All that has been read. An empty chunk marks the end.
#[derive(Default)]
struct Recording(Mutex<Vec<Arc<[u8]>>>);

impl SharedInput {
    pub fn new() -> SharedInput {
        SharedInput((!stdin().is_terminal()).then(Arc::default))
    }

    pub fn stream(&self) -> Stdio {
        if self.0.is_some() { Stdio::piped() } else { Stdio::null() }
    }

    pub fn feed(&self, child: &mut Child) {
        if let Some((recording, pipe)) = self.0.clone().zip(child.stdin.take()) {
            thread::spawn(move || recording.play_to(pipe));
        }
    }
}

impl Recording {
    fn play_to(&self, mut pipe: ChildStdin) {
        for number in 0.. {
            let chunk = self.known(number).unwrap_or_else(|| self.read(number));
            if chunk.is_empty() || pipe.write_all(&chunk).is_err() {
                return;
            }
        }
    }

    fn known(&self, number: usize) -> Option<Arc<[u8]>> {
        self.0.lock().expect("a panic aborts").get(number).cloned()
    }

    fn read(&self, number: usize) -> Arc<[u8]> {
        // An earlier run's thread may still be waiting for this very chunk.
        let mut input = stdin().lock();
        if let Some(chunk) = self.known(number) {
            return chunk;
        }
        let mut buffer = vec![0; CHUNK_BYTES];
        let length = input.read(&mut buffer).unwrap_or(0);
        let chunk: Arc<[u8]> = buffer[..length].into();
        self.0.lock().expect("a panic aborts").push(chunk.clone());
        chunk
    }
}
