//! Whether a loan's balances agree with its transactions and with the journal.

mod accounts;
mod income;

use std::collections::BTreeMap;
use std::fmt::Display;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::deferral::DeferralTransactions;
use crate::{
    AccountId, Accounting, BusinessDate, Deferral, DeferralKind, Installment, JournalEntry, Loan, LoanStatus, Money,
    Movement, Part, Parts, Purpose, Transaction, TransactionId, TransactionKind,
};

/// What a sound book satisfies.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Check {
    JournalBalances,
    SchedulesHold,
    BalancesMatchTransactions,
    BalancesMatchJournal,
    ClosedOnce,
    AccountsMatchLoans,
    IncomeIsEarned,
    TotalsMatchJournal,
}

impl Check {
    pub const ALL: [Self; 8] = [
        Self::JournalBalances,
        Self::SchedulesHold,
        Self::BalancesMatchTransactions,
        Self::BalancesMatchJournal,
        Self::ClosedOnce,
        Self::AccountsMatchLoans,
        Self::IncomeIsEarned,
        Self::TotalsMatchJournal,
    ];

    pub fn claim(self) -> &'static str {
        match self {
            Self::JournalBalances => "Every journal entry balances",
            Self::SchedulesHold => "Every schedule is readable and repays its principal",
            Self::BalancesMatchTransactions => "Balances agree with the transactions",
            Self::BalancesMatchJournal => "Balances agree with the journal",
            Self::ClosedOnce => "No loan was closed twice for a date",
            Self::AccountsMatchLoans => "Each control account is the sum of its loans' balances",
            Self::IncomeIsEarned => "Income is what the schedules have earned",
            Self::TotalsMatchJournal => "The totals behind the reports are the sums of the journal",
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
    /// Debits less credits, by account.
    pub journal: Vec<(AccountId, Money)>,
}

/// The sum of a loan's transactions of one kind and treatment.
#[derive(Debug, Clone)]
pub struct KindTotal {
    pub movement: Movement,
    pub count: i64,
    pub amount: Money,
    pub last: TransactionId,
    /// The last that a business step posted, and the last day for which one did.
    pub last_by_a_step: Option<(TransactionId, BusinessDate)>,
}

impl Evidence {
    pub fn add(&mut self, transaction: &Transaction) {
        let (movement, last, amount) = (transaction.movement(), transaction.id, transaction.amount());
        let last_by_a_step = transaction.step.map(|_| (last, transaction.booked_on));
        let is_like = |known: &Movement| (known.kind, known.treatment) == (movement.kind, movement.treatment);
        let Some(total) = self.kinds.iter_mut().find(|total| is_like(&total.movement)) else {
            return self.kinds.push(KindTotal { movement, count: 1, amount, last, last_by_a_step });
        };
        total.movement.parts += movement.parts;
        total.movement.overpayment += movement.overpayment;
        total.movement.offset += movement.offset;
        (total.count, total.amount, total.last) = (total.count + 1, total.amount + amount, total.last.max(last));
        total.last_by_a_step = total.last_by_a_step.max(last_by_a_step);
    }

    /// A credit is negative.
    pub fn book(&mut self, account: AccountId, amount: Money) {
        match self.journal.iter_mut().find(|(known, _)| *known == account) {
            Some((_, balance)) => *balance += amount,
            None => self.journal.push((account, amount)),
        }
    }

    fn amount_of(&self, kind: TransactionKind) -> Money {
        self.kinds.iter().filter(|total| total.movement.kind == kind).map(|total| total.amount).sum()
    }

    fn parts_of(&self, kind: TransactionKind) -> Parts {
        self.kinds.iter().filter(|total| total.movement.kind == kind).map(|total| total.movement.parts).sum()
    }
}

pub fn examine(loan: &Loan, evidence: &Evidence) -> Vec<Finding> {
    let mut audit = Audit { loan, findings: Vec::new() };
    audit.schedule();
    audit.transactions(&evidence.kinds);
    audit.journal(evidence);
    if loan.product().rules.accounting != Accounting::None {
        audit.accounts(evidence);
    }
    if loan.accrues() {
        audit.income(evidence);
    }
    audit.findings
}

struct Audit<'a> {
    loan: &'a Loan,
    findings: Vec<Finding>,
}

impl Audit<'_> {
    fn schedule(&mut self) {
        let (loan, check) = (self.loan, Check::SchedulesHold);
        let due = loan.scheduled();
        let charged: Parts = loan
            .charges()
            .iter()
            .filter(|charge| charge.is_levied())
            .map(|charge| charge.part().of(charge.amount))
            .sum();
        let owed = charged
            + loan.credited_in_all()
            + Part::Principal.of(loan.lent_through(BusinessDate::LAST) + loan.capitalized());
        self.compare_parts(check, "due", due, Parts { interest: due.interest, ..owed });
        let settled = loan.installments().iter().filter(|installment| installment.settled_on.is_some());
        self.compare_parts(
            check,
            "open in settled installments",
            settled.map(Installment::outstanding).sum(),
            Parts::default(),
        );
        if loan.product().rules.posts_activity
            && matches!(loan.state().status, LoanStatus::Closed | LoanStatus::Overpaid)
        {
            let posted = loan.record().particulars.activities.iter().map(|activity| activity.parts).sum();
            self.compare_parts(
                check,
                "in accrual activities at its end",
                posted,
                Parts { principal: Money::ZERO, ..due },
            );
        }
        let owners = loan.transfers().iter().filter(|one| one.is_open() && one.status.is_owned()).count();
        self.compare(check, "number of owners", owners, owners.min(1));
        if loan.state().status.is_disbursed() {
            self.compare(check, "status", loan.state().status.name(), loan.status_by_installments().name());
        }
    }

    fn transactions(&mut self, totals: &[KindTotal]) {
        use TransactionKind::*;

        let (loan, state, check) = (self.loan, self.loan.state(), Check::BalancesMatchTransactions);
        for KindTotal { movement: Movement { kind, parts, overpayment, offset, .. }, amount, .. } in totals {
            let unbooked = if kind.is_waiver() { *offset } else { Money::ZERO };
            self.compare_money(
                check,
                format_args!("{} amount", kind.name()),
                *amount,
                parts.total() + *overpayment + unbooked,
            );
        }
        let those =
            |is_meant: fn(TransactionKind) -> bool| totals.iter().filter(move |total| is_meant(total.movement.kind));
        let parts = |is_meant| those(is_meant).map(|total| total.movement.parts).sum::<Parts>();
        let overpayment = |is_meant| those(is_meant).map(|total| total.movement.overpayment).sum::<Money>();
        let installments = |of: fn(&Installment) -> Parts| loan.installments().iter().map(of).sum::<Parts>();
        let (paid, written_off) = (parts(TransactionKind::is_payment), parts(TransactionKind::is_write_off));
        let lent_again = parts(TransactionKind::takes_overpayment);
        let lent = parts(|kind| kind == Disbursement).principal + lent_again.principal;
        let waived_interest = || loan.record().ledger.waived_interest.iter();
        let waived: Parts = loan.charges().iter().map(|charge| charge.part().of(charge.waived)).sum();
        let accrued = Part::Interest.of(state.interest_accrued)
            + loan.charges().iter().map(|charge| charge.part().of(charge.accrued)).sum();
        let (principal, owed) = if state.status.is_disbursed() {
            (loan.lent_through(BusinessDate::LAST), loan.outstanding().principal)
        } else {
            Default::default()
        };

        self.compare(
            check,
            "number of transactions",
            state.transactions.into(),
            totals.iter().map(|t| t.count).sum::<i64>(),
        );
        self.compare_money(
            check,
            "principal",
            principal,
            those(TransactionKind::is_disbursement).map(|total| total.amount).sum(),
        );
        self.compare_money(
            check,
            "principal outstanding",
            state.principal_outstanding,
            lent - paid.principal - written_off.principal,
        );
        self.compare_money(
            check,
            "principal outstanding in the schedule",
            owed,
            lent - paid.principal - written_off.principal,
        );
        // An overpayment that went toward a refund or a tranche has paid too. The line above stands for principal.
        self.compare_parts(
            check,
            "paid",
            Parts { principal: paid.principal, ..installments(|installment| installment.paid) },
            Parts { principal: paid.principal, ..paid + loan.credited_in_all() - lent_again },
        );
        self.compare_parts(
            check,
            "written off",
            installments(|installment| installment.forgiven)
                - waived
                - Part::Interest.of(waived_interest().map(|one| one.amount).sum()),
            written_off,
        );
        self.compare_money(
            check,
            "waived",
            waived.total(),
            those(|kind| kind == WaiveCharges).map(|total| total.amount).sum(),
        );
        self.compare_parts(
            check,
            "accrued",
            accrued,
            parts(|kind| kind == Accrual) - parts(|kind| kind == AccrualAdjustment),
        );
        let earned_and_waived = waived_interest().map(|one| one.amount - one.unearned).sum();
        self.compare_money(check, "interest waived", earned_and_waived, parts(|kind| kind == WaiveInterest).interest);
        let at_disbursement = parts(|kind| kind == RepaymentAtDisbursement).total();
        self.compare_money(check, "fees paid at the disbursement", loan.fees_collected(), at_disbursement);
        let adjustments = those(TransactionKind::is_charge_adjustment).map(|total| total.amount).sum();
        self.compare_money(check, "charges adjusted", self.adjusted().total(), adjustments);
        let overpaid = overpayment(TransactionKind::is_payment) - overpayment(TransactionKind::takes_overpayment);
        self.compare_money(check, "overpayment", loan.record().ledger.overpaid, overpaid);
        for kind in DeferralKind::ALL {
            let DeferralTransactions { receipt, adjustment, amortization, amortization_adjustment } =
                kind.transactions();
            let of = |kind| {
                totals.iter().filter(|total| total.movement.kind == kind).map(|total| total.amount).sum::<Money>()
            };
            let deferred = of(receipt) - of(adjustment) - of(amortization) + of(amortization_adjustment);
            self.compare_money(
                check,
                "deferred income",
                loan.deferrals_of(kind).map(Deferral::not_yet_amortized).sum(),
                deferred,
            );
        }
        let particulars = &loan.record().particulars;
        let activities = particulars.activities.iter().map(|activity| activity.parts).sum();
        self.compare_parts(check, "in accrual activities", activities, parts(|kind| kind == AccrualActivity));
        let transferred =
            particulars.transfers.iter().filter_map(|one| one.settlement).map(|settled| settled.owed).sum();
        self.compare_parts(check, "passed to other owners", transferred, parts(|kind| kind == OwnerTransfer));
    }

    fn adjusted(&self) -> Parts {
        let adjustments = self.loan.record().particulars.reliefs.iter().filter(|relief| !relief.is_waiver);
        adjustments.filter_map(|one| Some(self.loan.charges().get(one.charge)?.part().of(one.amount))).sum()
    }

    /// Entries are linear in their amounts, so one for each kind and treatment stands for the loan's whole life.
    fn journal(&mut self, evidence: &Evidence) {
        let (loan, check) = (self.loan, Check::BalancesMatchJournal);
        let mut balances = BTreeMap::<AccountId, (Money, Money)>::new();
        for total in &evidence.kinds {
            for (account, amount) in JournalEntry::new(loan.product(), total.movement).lines() {
                balances.entry(account).or_default().1 += amount;
            }
        }
        for (usual, own, amortized) in self.classified_income() {
            balances.entry(usual).or_default().1 += amortized;
            balances.entry(own).or_default().1 -= amortized;
        }
        for (account, amount) in &evidence.journal {
            balances.entry(*account).or_default().0 += *amount;
        }
        for (account, (in_journal, by_loan)) in balances {
            self.compare_money(check, format_args!("balance on account {}", account.0), in_journal, by_loan);
        }
    }

    /// Each deferral whose income has an account of its own: the product's, that one, and the amount.
    fn classified_income(&self) -> Vec<(AccountId, AccountId, Money)> {
        let product = self.loan.product();
        let classified = |one: &Deferral| {
            let usual =
                if one.kind == DeferralKind::BuyDownFee { Purpose::BuyDownIncome } else { Purpose::CapitalizedIncome };
            Some((product.accounts[usual], product.rules.account_of_class(one.classification)?, one.amortized))
        };
        self.loan.deferrals().iter().filter_map(classified).collect()
    }

    fn compare_parts(&mut self, check: Check, what: &str, stored: Parts, expected: Parts) {
        self.compare_money(check, format_args!("principal {what}"), stored.principal, expected.principal);
        self.compare_money(check, format_args!("interest {what}"), stored.interest, expected.interest);
        self.compare_money(check, format_args!("fees {what}"), stored.fees, expected.fees);
        self.compare_money(check, format_args!("penalties {what}"), stored.penalties, expected.penalties);
    }

    fn compare_money(&mut self, check: Check, what: impl Display, stored: Money, expected: Money) {
        if stored != expected {
            let currency = self.loan.currency();
            self.compare(check, what, currency.major(stored), currency.major(expected));
        }
    }

    fn compare<T: PartialEq + Display>(&mut self, check: Check, what: impl Display, stored: T, expected: T) {
        if stored != expected {
            self.findings.push(Finding { check, detail: format!("{what}: found {stored}, expected {expected}") });
        }
    }
}
