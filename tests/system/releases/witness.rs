//! Putting a call to dayend in one line of text, and noting which keys its reply has.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::harness::{Book, PASSWORD, Server};

/// A manager that resumes no run by itself, and so leaves one that was cut off as it is.
pub const PASSIVE: &str = "FINERACT_JOB_LOAN_COB_ENABLED=false";
pub const ALLOWED: &str = "DAYEND_ALLOWED_HOSTS=127.0.0.1";

pub struct Witness<'a> {
    pub book: &'a Book,
    pub server: Server,
    /// One line for each key that a reply has had, with its type.
    pub keys: BTreeSet<String>,
}

impl<'a> Witness<'a> {
    pub async fn of(book: &'a Book, variables: &str) -> Self {
        Self { book, server: Server::start(book, &format!("{ALLOWED} {variables}")).await, keys: BTreeSet::new() }
    }

    /// `dayend ARGUMENTS`, or `METHOD PATH [BODY]`. After `USER:` it is that user's request and not the admin's.
    pub async fn ask(&mut self, line: &str) -> Value {
        let (user, call) = match line.split_once(": ") {
            Some((user, call)) if !user.contains(' ') => (user, call),
            _ => ("admin", line),
        };
        let (verb, rest) = call.split_once(' ').unwrap();
        let (reply, subject) = if verb == "dayend" {
            let ran = self.book.run(&format!("{ALLOWED} {rest} --json"));
            assert!(matches!(ran.code, Some(0 | 3)) || rest == "status", "{line}: {ran:?}");
            let is_word = |word: &&str| word.starts_with(char::is_lowercase) && !word.contains(['.', ':', '=']);
            (ran.json(), Vec::from_iter(rest.split(' ').take(2).take_while(is_word)).join(" "))
        } else {
            let (path, body) = rest.split_once(' ').unwrap_or((rest, ""));
            let reply = self.server.logged_in(user, PASSWORD).send(verb, path, body).await;
            assert!(reply.status < 300, "{line}: {}", reply.text);
            let segments = path.split('/').map(|segment| match segment.starts_with(|c: char| c.is_ascii_digit()) {
                true => format!("N{}", segment.trim_start_matches(|c: char| c.is_ascii_digit())),
                false => segment.to_owned(),
            });
            (reply.json, Vec::from_iter(segments).join("/"))
        };
        self.note(&format!("{verb} {subject}"), &reply);
        reply
    }

    /// Each line that is neither empty nor a comment.
    pub async fn play(&mut self, script: &str) {
        for line in script.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#')) {
            self.ask(line).await;
        }
    }

    pub fn note(&mut self, subject: &str, value: &Value) {
        note_keys(&mut self.keys, &format!("key {subject} "), value);
    }
}

fn note_keys(keys: &mut BTreeSet<String>, path: &str, value: &Value) {
    let kind = match value {
        Value::Object(fields) => {
            return fields.iter().for_each(|(name, field)| note_keys(keys, &format!("{path}.{name}"), field));
        }
        Value::Array(items) => return items.iter().for_each(|item| note_keys(keys, &format!("{path}[]"), item)),
        Value::Null => "",
        Value::Bool(_) => ": boolean",
        Value::Number(_) => ": number",
        Value::String(_) => ": string",
    };
    keys.insert(format!("{path}{kind}"));
}
