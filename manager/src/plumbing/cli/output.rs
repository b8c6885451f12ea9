use std::io::{self, Write};

use serde::Serialize;

use super::bars::Bars;
use super::text::Page;
use crate::plumbing::Result;
use crate::plumbing::shapes::Done;

/// A command's result, as people and as programs read it.
pub trait Present: Serialize {
    fn present(&self, page: &mut Page);

    fn exit(&self) -> Exit {
        Exit::Success
    }
}

/// Results go to standard output, progress to standard error.
pub struct Output {
    pub json: bool,
    pub progress: Bars,
}

impl Output {
    pub fn new(json: bool) -> Self {
        Self { json, progress: Bars::new() }
    }

    pub fn show(&self, result: &impl Present) -> Result<Exit> {
        let text = if self.json {
            serde_json::to_string_pretty(result)?
        } else {
            let mut page = Page::default();
            result.present(&mut page);
            page.finish()
        };
        self.print(&text, result.exit())
    }

    fn print(&self, text: &str, exit: Exit) -> Result<Exit> {
        self.progress.clear();
        match writeln!(io::stdout().lock(), "{text}") {
            // A reader that left early does not change how the command went.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(exit),
        }
    }
}

impl Present for Done {
    fn present(&self, page: &mut Page) {
        page.line(match self.loan_id {
            Some(loan) if loan.0 == self.resource_id => format!("Done, on loan {loan}."),
            Some(loan) => format!("Done, as {} on loan {loan}.", self.resource_id),
            None => format!("Done, with the id {}.", self.resource_id),
        });
    }
}

/// How a command that ran to its end went.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    Success = 0,
    Failure = 1,
    SetAside = 3,
}
