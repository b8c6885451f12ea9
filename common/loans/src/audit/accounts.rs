//! The accounts whose balance the loan itself gives, without a look at the rules that wrote the journal.

use std::collections::BTreeMap;

use super::{Audit, Check, Evidence};
use crate::Purpose::*;
use crate::{AccountId, DeferralKind, LoanStatus, Money, Part, Parts, Purpose, TransactionKind};

impl Audit<'_> {
    /// An account counts only if the loan tells the balance for each purpose that it serves.
    pub(super) fn accounts(&mut self, evidence: &Evidence) {
        let mut expected = BTreeMap::<AccountId, (Check, Option<Money>)>::new();
        for (purpose, &account) in &self.loan.product().accounts {
            let (check, balance) = match self.control_balance(purpose) {
                Some(balance) => (Check::AccountsMatchLoans, Some(balance)),
                None => (Check::IncomeIsEarned, self.income_balance(purpose, evidence)),
            };
            let (_, sum) = expected.entry(account).or_insert((check, Some(Money::ZERO)));
            *sum = sum.zip(balance).map(|(sum, balance)| sum + balance);
        }
        for (usual, own, amortized) in self.classified_income() {
            for (account, change) in [(usual, amortized), (own, -amortized)] {
                let (_, sum) = expected.entry(account).or_insert((Check::IncomeIsEarned, Some(Money::ZERO)));
                *sum = sum.map(|sum| sum + change);
            }
        }
        let rules = &self.loan.product().rules;
        for mapped in rules.charge_off_accounts.iter().chain(&rules.write_off_accounts) {
            expected.remove(&mapped.account);
        }
        for (account, (check, balance)) in expected {
            let lines = evidence.journal.iter().filter(|(known, ..)| *known == account);
            if let Some(balance) = balance {
                let in_journal = lines.map(|(.., amount)| *amount).sum();
                self.compare_money(check, format_args!("balance on account {}", account.0), in_journal, balance);
            }
        }
    }

    /// Debits less credits.
    fn control_balance(&self, purpose: Purpose) -> Option<Money> {
        let loan = self.loan;
        let receivable = || match (loan.state().status, loan.record().ledger.charged_off_on) {
            (LoanStatus::Active, None) => self.receivable(),
            // A charge-off has also taken what was not accrued, until the loan ends.
            (LoanStatus::Active, Some(_)) => -loan.unaccrued(),
            _ => Parts::default(),
        };
        Some(match purpose {
            Portfolio => receivable().principal,
            InterestReceivable | FeesReceivable | PenaltiesReceivable if !loan.accrues() => return None,
            InterestReceivable => receivable().interest,
            FeesReceivable => receivable().fees,
            PenaltiesReceivable => receivable().penalties,
            Overpayments => -loan.record().ledger.overpaid,
            DeferredIncome => -loan.deferrals().iter().map(|fee| fee.not_yet_amortized()).sum::<Money>(),
            _ => return None,
        })
    }

    /// What is outstanding, less what has not been booked as income yet.
    fn receivable(&self) -> Parts {
        self.loan.outstanding() - self.loan.unaccrued()
    }

    fn income_balance(&self, purpose: Purpose, evidence: &Evidence) -> Option<Money> {
        let loan = self.loan;
        let accrued = || loan.charges().iter().map(|charge| charge.part().of(charge.accrued)).sum::<Parts>();
        let goodwill = |part: Part| evidence.parts_of(TransactionKind::GoodwillCredit)[part];
        Some(match purpose {
            // Cash accounting books income by the payments, which the check of the journal has covered.
            _ if !loan.accrues() => return None,
            InterestIncome => {
                let given_back = [TransactionKind::InterestRefund, TransactionKind::InterestPaymentWaiver];
                given_back.into_iter().map(|kind| evidence.amount_of(kind)).sum::<Money>()
                    - loan.state().interest_accrued
            }
            FeeIncome => self.adjusted().fees - accrued().fees - loan.fees_collected(),
            PenaltyIncome => self.adjusted().penalties - accrued().penalties,
            BuyDownIncome => -loan.deferrals_of(DeferralKind::BuyDownFee).map(|fee| fee.amortized).sum::<Money>(),
            CapitalizedIncome => {
                -loan.deferrals_of(DeferralKind::CapitalizedIncome).map(|fee| fee.amortized).sum::<Money>()
            }
            GoodwillInterest => goodwill(Part::Interest),
            GoodwillFees => goodwill(Part::Fees),
            GoodwillPenalties => goodwill(Part::Penalties),
            _ => return None,
        })
    }
}
