//! The text of `dayend loan show`.

use dayend_loans::{ChargeKind, TransactionKind};
use serde_json::json;

use crate::loans::details::LoanView;
use crate::plumbing::cli::{Page, Present, count, number, optional, plain, row, unless_zero};
use crate::products::charges::ChargeDue;

/// The text shows this many of the latest accruals. JSON has all.
const ACCRUALS_SHOWN: usize = 5;

impl Present for LoanView {
    fn present(&self, page: &mut Page) {
        let currency = &self.currency;
        page.line(format!("Loan {}, {}", self.id, self.status.name()));
        page.gap();
        let overdue =
            format!("{}, for {}", number(self.overdue.total), count(self.past_due_days.unsigned_abs().into(), "day"));
        page.facts([
            row!["External id", optional(self.external_id.as_ref())],
            row!["Borrower", optional(self.borrower.as_ref())],
            row!["Office", optional(self.office.as_ref())],
            row!["Product", self.product],
            row![
                "Terms",
                format!(
                    "{} {currency} at {}%, {} ({})",
                    number(self.principal),
                    self.annual_rate,
                    count(self.repayments.into(), "repayment"),
                    self.frequency
                )
            ],
            row!["New rate", optional(self.new_annual_rate.map(|rate| format!("{rate}%")))],
            row!["Owner", optional(self.owner.as_ref())],
            row!["Further terms", self.clauses.join(", ")],
            row!["Approved", optional((self.approved != self.principal).then(|| number(self.approved)))],
            row!["Disbursed on", self.disbursed_on],
            row![
                "Closed through",
                self.last_closed_business_date.map_or("never closed".into(), |date| date.to_string())
            ],
            row!["Principal outstanding", number(self.outstanding.principal)],
            row!["Still to pay", number(self.outstanding.total)],
            row!["Interest accrued", number(self.interest_accrued)],
            row!["Charged off on", optional(self.charged_off_on)],
            row!["Reason", optional(self.write_off_reason.as_ref().or(self.charge_off_reason.as_ref()))],
            row!["Terminated on", optional(self.terminated_on)],
            row!["Fraud", if self.fraud { "yes" } else { "" }],
            row!["Deferred buy down income", unless_zero(self.deferred_buy_down_income)],
            row!["Capitalized income", unless_zero(self.capitalized_income)],
            row!["Of that, deferred", unless_zero(self.deferred_capitalized_income)],
            row!["Overpaid", unless_zero(self.overpaid)],
            row!["Overdue", optional(Some(overdue).filter(|_| self.past_due_days > 0))],
            row!["Delinquency range", optional(self.delinquency_range.as_ref())],
            row!["Tags", self.tags.join(", ")],
            row![
                "Set aside",
                optional(
                    self.set_aside.as_ref().map(|cause| format!("{} on {}: {}", cause.step, cause.date, cause.error))
                )
            ],
        ]);
        if !self.corrections.is_empty() {
            page.gap();
            self.corrections.present(page);
        }
        self.present_schedule(page);
        self.present_transactions(page);
    }
}

impl LoanView {
    fn present_schedule(&self, page: &mut Page) {
        page.heading("Schedule");
        let rows = self.schedule.iter().map(|installment| {
            let due = &installment.due;
            let [charges, paid] = [due.fees + due.penalties, installment.paid].map(unless_zero);
            row![
                installment.number,
                installment.due_on,
                number(due.principal),
                number(due.interest),
                charges,
                number(due.total),
                paid,
                optional(installment.settled_on)
            ]
        });
        page.table([">#", "Due on", ">Principal", ">Interest", ">Charges", ">Total", ">Paid", "Settled on"], rows);
        if !self.tranches.is_empty() {
            page.heading("Tranches");
            let rows = self
                .tranches
                .iter()
                .map(|one| row![one.id, one.expected_on, optional(one.paid_out_on), number(one.amount)]);
            page.table([">Id", "Expected on", "Paid out on", ">Amount"], rows);
        }
        if !self.amendments.is_empty() {
            page.heading("Changes of the terms");
            page.table([">Id", "From", "Change"], self.amendments.iter().map(|one| row![one.id, one.from, one.change]));
        }
        if !self.transfers.is_empty() {
            page.heading("Sales and buybacks");
            let rows = self.transfers.iter().map(|one| {
                let (status, amount) = (plain(&json!(one.status)).to_lowercase(), optional(one.amount.map(number)));
                row![one.id, one.owner, status.replace('_', " "), one.settles_on, one.from, optional(one.until), amount]
            });
            page.table([">Id", "Investor", "Status", "Settles on", "From", "Until", ">Amount"], rows);
        }
        if !self.charges.is_empty() {
            page.heading("Charges");
            let kind = |kind| if kind == ChargeKind::Fee { "fee" } else { "penalty" };
            page.table(
                [">Id", "Due on", "Kind", ">Amount", ">Paid", ">Waived", ">Adjusted"],
                self.charges.iter().map(|charge| {
                    let due = match charge.due {
                        ChargeDue::Disbursement => "disbursement".into(),
                        ChargeDue::Installment => "each installment".into(),
                        _ => charge.due_on.to_string(),
                    };
                    let [paid, waived, adjusted] = [charge.paid, charge.waived, charge.adjusted].map(unless_zero);
                    row![charge.id, due, kind(charge.kind), number(charge.amount), paid, waived, adjusted]
                }),
            );
        }
    }

    fn present_transactions(&self, page: &mut Page) {
        let accruals = self.transactions.iter().filter(|transaction| transaction.kind == TransactionKind::Accrual);
        let hidden: Vec<_> = accruals.rev().skip(ACCRUALS_SHOWN).map(|accrual| accrual.id).collect();
        page.heading(match hidden.len() as u64 {
            0 => "Transactions".to_owned(),
            earlier => format!("Transactions, without {} (--json has all)", count(earlier, "earlier accrual")),
        });
        let rows =
            self.transactions.iter().filter(|transaction| !hidden.contains(&transaction.id)).map(|transaction| {
                let split = &transaction.split;
                let [principal, interest, charges] =
                    [split.principal, split.interest, split.fees + split.penalties].map(unless_zero);
                row![
                    transaction.id.0,
                    transaction.date,
                    transaction.kind.name(),
                    number(transaction.amount),
                    principal,
                    interest,
                    charges,
                    optional(transaction.reference.as_ref())
                ]
            });
        page.table([">Id", "Date", "Type", ">Amount", ">Principal", ">Interest", ">Charges", "Reference"], rows);
    }
}
