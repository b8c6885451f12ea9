use crate::loans::explain::{EventView, Explanation, StepDeeds};
use crate::plumbing::cli::{Page, Present, number, optional, row};

impl Present for Explanation {
    fn present(&self, page: &mut Page) {
        let by = self.run.map(|run| format!(", closed by run {run}"));
        page.line(format!("Loan {} on {}{}", self.loan_id, self.date, optional(by)));
        page.gap();
        page.table([">", "Step", "What it did"], self.steps.iter().flat_map(|step| self.rows(step)));
        if !self.failures.is_empty() {
            page.heading("Set aside");
            page.table(
                [">Run", "Step", "Error"],
                self.failures.iter().map(|failure| row![optional(failure.run), failure.step, failure.error]),
            );
        }
        self.notes.iter().for_each(|note| page.heading(note));
    }
}

impl Explanation {
    fn rows(&self, step: &StepDeeds) -> Vec<[String; 3]> {
        let posted = step.transactions.iter().map(|posted| {
            format!(
                "{} of {} {}, dated {} (transaction {})",
                posted.kind.name(),
                number(posted.amount),
                self.currency,
                posted.date,
                posted.id.0
            )
        });
        let mut deeds = posted.chain(step.events.iter().map(in_short));
        let first = row![step.order, optional(step.name.as_ref()), deeds.next().unwrap_or("nothing".into())];
        [first].into_iter().chain(deeds.map(|deed| row!["", "", deed])).collect()
    }
}

fn in_short(event: &EventView) -> String {
    let fields = event
        .data
        .iter()
        .map(|(name, value)| format!("{name} {}", value.as_str().map_or(value.to_string(), str::to_owned)));
    format!("{}: {}", event.name.trim_end_matches("BusinessEvent"), Vec::from_iter(fields).join(", "))
}
