use std::fmt::Write;
use std::time::Duration;

use indicatif::{HumanCount, ProgressBar, ProgressFinish, ProgressState, ProgressStyle};

use super::text::printable;
use crate::plumbing::progress::Progress;

/// One bar on standard error. It draws only on a terminal.
pub struct Bars(ProgressBar);

impl Bars {
    pub fn new() -> Self {
        Self(ProgressBar::no_length().with_style(style("")).with_finish(ProgressFinish::AndClear))
    }

    pub fn clear(&self) {
        self.0.finish_and_clear();
    }
}

impl Progress for Bars {
    fn stage(&self, name: &str, total: Option<u64>) {
        self.0.set_style(match total {
            Some(_) => style("{msg} {wide_bar:.cyan/dim} {human_pos}/{human_len}  {rate}/s  {eta} left"),
            None => style("{msg} {spinner} {elapsed}"),
        });
        self.0.set_length(total.unwrap_or(u64::MAX));
        self.0.set_message(name.to_owned());
        self.0.reset();
        if !self.0.is_hidden() {
            self.0.enable_steady_tick(Duration::from_millis(100));
        }
    }

    fn reached(&self, done: u64) {
        self.0.set_position(done);
    }

    fn remark(&self, text: &str) {
        self.0.suspend(|| eprintln!("{}", printable(text)));
    }
}

fn style(template: &str) -> ProgressStyle {
    let rate = |state: &ProgressState, out: &mut dyn Write| {
        let _ = write!(out, "{}", HumanCount(state.per_sec() as u64));
    };
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    style.with_key("rate", rate).progress_chars("━╸─")
}
