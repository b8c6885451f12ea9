//! Whether a loan's balances agree with its transactions and with the journal.

use std::collections::BTreeMap;
use std::fmt::Display;

use serde::Serialize;

use crate::{AccountId, Charge, JournalEntry, Loan, LoanStatus, Money, Parts, TransactionKind};

/// What a sound book satisfies.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Check {
    JournalBalances,
    SchedulesHold,
    BalancesMatchTransactions,
    BalancesMatchJournal,
    ClosedOnce,
}

impl Check {
    pub const ALL: [Self; 5] = [
        Self::JournalBalances,
        Self::SchedulesHold,
        Self::BalancesMatchTransactions,
        Self::BalancesMatchJournal,
        Self::ClosedOnce,
    ];

    pub fn claim(self) -> &'static str {
        match self {
            Self::JournalBalances => "Every journal entry balances",
            Self::SchedulesHold => "Every schedule is readable and repays its principal",
            Self::BalancesMatchTransactions => "Balances agree with the transactions",
            Self::BalancesMatchJournal => "Balances agree with the journal",
            Self::ClosedOnce => "No loan was closed twice for a date",
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Finding {
    pub check: Check,
    pub detail: String,
}

/// A loan's history, summed up.
#[derive(Debug, Clone, Default)]
pub struct Evidence {
    pub kinds: Vec<KindTotal>,
    /// Debits less credits, by account and currency code.
    pub journal: Vec<(AccountId, String, Money)>,
}

/// The sum of a loan's transactions of one kind.
#[derive(Debug, Clone)]
pub struct KindTotal {
    pub kind: TransactionKind,
    pub count: i64,
    pub amount: Money,
    pub parts: Parts,
    pub overpayment: Money,
}

pub fn examine(loan: &Loan, evidence: &Evidence) -> Vec<Finding> {
    let mut audit = Audit { loan, findings: Vec::new() };
    audit.schedule();
    audit.transactions(&evidence.kinds);
    audit.journal(&evidence.journal);
    audit.findings
}

struct Audit<'a> {
    loan: &'a Loan,
    findings: Vec<Finding>,
}

impl Audit<'_> {
    fn schedule(&mut self) {
        let (loan, check) = (self.loan, Check::SchedulesHold);
        let due: Parts = loan.installments().iter().map(|installment| installment.due).sum();
        let charged: Parts = loan.charges().iter().map(Charge::parts).sum();
        let owed = Parts { principal: loan.terms().principal, interest: due.interest, ..charged };
        self.compare_parts(check, "due", due, owed);
        let outstanding = loan.outstanding();
        self.compare(
            check,
            "status",
            loan.state().status.name(),
            LoanStatus::of(outstanding, loan.record().overpaid).name(),
        );
    }

    fn transactions(&mut self, totals: &[KindTotal]) {
        let (loan, check) = (self.loan, Check::BalancesMatchTransactions);
        let (mut disbursed, mut paid, mut accrued) = (Money::ZERO, Parts::default(), Parts::default());
        for total in totals {
            match total.kind {
                TransactionKind::Disbursement => disbursed += total.parts.principal,
                TransactionKind::Repayment | TransactionKind::PaidBeforeImport => paid += total.parts,
                TransactionKind::Accrual => accrued += total.parts,
                TransactionKind::AccrualAdjustment => accrued -= total.parts,
            }
            let what = format_args!("{} amount", total.kind.name());
            self.compare_money(check, what, total.amount, total.parts.total() + total.overpayment);
        }
        let state = loan.state();
        self.compare(
            check,
            "number of transactions",
            state.transactions.into(),
            totals.iter().map(|t| t.count).sum::<i64>(),
        );
        self.compare_money(check, "principal", loan.terms().principal, disbursed);
        self.compare_money(check, "principal outstanding", state.principal_outstanding, disbursed - paid.principal);
        self.compare_parts(check, "paid", self.paid(), paid);
        self.compare_parts(check, "accrued", self.accrued(), accrued);
        self.compare_money(check, "overpayment", loan.record().overpaid, totals.iter().map(|t| t.overpayment).sum());
    }

    /// Entries are linear in their amounts, so three of them stand for the loan's whole life.
    fn journal(&mut self, booked: &[(AccountId, String, Money)]) {
        let (loan, check) = (self.loan, Check::BalancesMatchJournal);
        let principal = loan.terms().principal;
        let paid = Parts { principal: principal - loan.state().principal_outstanding, ..self.paid() };
        let life = [
            (TransactionKind::Disbursement, Parts { principal, ..Parts::default() }, Money::ZERO),
            (TransactionKind::Repayment, paid, loan.record().overpaid),
            (TransactionKind::Accrual, self.accrued(), Money::ZERO),
        ];
        let mut balances = BTreeMap::<AccountId, (Money, Money)>::new();
        for (kind, parts, overpayment) in life {
            for line in JournalEntry::new(&loan.product().accounts, kind, parts, overpayment).lines() {
                balances.entry(line.account).or_default().1 += line.amount;
            }
        }
        for (account, currency, amount) in booked {
            self.compare(check, "currency of journal lines", currency.as_str(), loan.currency().code());
            balances.entry(*account).or_default().0 += *amount;
        }
        for (account, (in_journal, by_loan)) in balances {
            self.compare_money(check, format_args!("balance on account {}", account.0), in_journal, by_loan);
        }
    }

    fn paid(&self) -> Parts {
        self.loan.installments().iter().map(|installment| installment.paid).sum()
    }

    fn accrued(&self) -> Parts {
        let charges = self.loan.charges().iter().filter(|charge| charge.accrued).map(Charge::parts).sum();
        Parts { interest: self.loan.state().interest_accrued, ..charges }
    }

    fn compare_parts(&mut self, check: Check, what: &str, stored: Parts, expected: Parts) {
        self.compare_money(check, format_args!("principal {what}"), stored.principal, expected.principal);
        self.compare_money(check, format_args!("interest {what}"), stored.interest, expected.interest);
        self.compare_money(check, format_args!("fees {what}"), stored.fees, expected.fees);
        self.compare_money(check, format_args!("penalties {what}"), stored.penalties, expected.penalties);
    }

    fn compare_money(&mut self, check: Check, what: impl Display, stored: Money, expected: Money) {
        let currency = self.loan.currency();
        self.compare(check, what, currency.major(stored), currency.major(expected));
    }

    fn compare<T: PartialEq + Display>(&mut self, check: Check, what: impl Display, stored: T, expected: T) {
        if stored != expected {
            self.findings.push(Finding { check, detail: format!("{what}: found {stored}, expected {expected}") });
        }
    }
}
