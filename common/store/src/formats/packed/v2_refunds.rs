//! What format 2 keeps of chargebacks, interest that was refunded or waived, and a loan's early end.
//! Transactions are named by their numbers.

use dayend_loans as live;
use dayend_loans::{InstallmentId, Link, LoanRecord, Money, Part, WaivedInterest};
use serde::{Deserialize, Serialize};

use super::values::{date, dated, day, each, money, optional, transaction};

#[derive(Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Refunds {
    /// One for each of format 1, which has its principal.
    credits: Vec<Credit>,
    links: Vec<(i32, i32)>,
    refunds_without_interest: Vec<i32>,
    interest_waivers: Vec<(i32, i64)>,
    /// Each with its installment, its amount, what of that is unearned, and what is earned before.
    waived_interest: Vec<(u16, [i64; 3])>,
    terminated_on: Option<i32>,
    accelerated: Option<(i32, i32)>,
    accrued_late: Option<(i32, i64)>,
    earned_at_stop: Option<i64>,
    charge_off_reason: Option<i64>,
    write_off_reason: Option<i64>,
}

#[derive(PartialEq, Serialize, Deserialize)]
struct Credit {
    installment: u16,
    /// Interest, fees and penalties.
    rest: [i64; 3],
    chargeback: Option<(i32, i32)>,
}

impl Refunds {
    pub(super) fn of(LoanRecord { particulars, ledger, .. }: &LoanRecord) -> Option<Self> {
        let credit = |one: &live::Credit| Credit {
            installment: one.installment.0,
            rest: [one.parts.interest, one.parts.fees, one.parts.penalties].map(Money::minor),
            chargeback: one.chargeback.map(|(on, id)| (day(on), id.number())),
        };
        let waived =
            |one: &WaivedInterest| (one.installment.0, [one.amount, one.unearned, one.earned_before].map(Money::minor));
        let all = Self {
            credits: ledger.credits.iter().map(credit).collect(),
            links: particulars.links.iter().map(|link| (link.transaction.number(), link.origin.number())).collect(),
            interest_waivers: particulars
                .interest_waivers
                .iter()
                .map(|(id, asked)| (id.number(), asked.minor()))
                .collect(),
            waived_interest: ledger.waived_interest.iter().map(waived).collect(),
            refunds_without_interest: particulars.refunds_without_interest.iter().map(|id| id.number()).collect(),
            terminated_on: ledger.terminated_on.map(day),
            accelerated: ledger.accelerated.map(|(on, number)| (day(on), number)),
            accrued_late: particulars.accrued_late.map(|(on, amount)| (day(on), amount.minor())),
            earned_at_stop: ledger.earned_at_stop.map(Money::minor),
            charge_off_reason: particulars.charge_off_reason,
            write_off_reason: particulars.write_off_reason,
        };
        (all != Self::default()).then_some(all)
    }

    pub(super) fn add_to(self, LoanRecord { id, particulars, ledger, .. }: &mut LoanRecord) -> Option<()> {
        let (numbered, fits) = (|number| transaction(*id, number), self.credits.len() == ledger.credits.len());
        for (credit, Credit { installment, rest, chargeback }) in ledger.credits.iter_mut().zip(self.credits) {
            credit.installment = InstallmentId(installment);
            credit.chargeback = optional(chargeback, |(on, number)| date(on).zip(numbered(number)))?;
            for (part, amount) in [Part::Interest, Part::Fees, Part::Penalties].into_iter().zip(rest) {
                credit.parts[part] = money(amount)?;
            }
        }
        particulars.links =
            each(self.links, |(own, origin)| Some(Link { transaction: numbered(own)?, origin: numbered(origin)? }))?;
        particulars.refunds_without_interest = each(self.refunds_without_interest, numbered)?;
        particulars.interest_waivers =
            each(self.interest_waivers, |(number, asked)| numbered(number).zip(money(asked)))?;
        ledger.waived_interest = each(self.waived_interest, |(installment, amounts)| {
            let (installment, [amount, unearned, earned_before]) = (InstallmentId(installment), amounts.map(money));
            Some(WaivedInterest {
                installment,
                amount: amount?,
                unearned: unearned.filter(|&one| one >= Money::ZERO)?,
                earned_before: earned_before?,
            })
        })?;
        (ledger.terminated_on, ledger.earned_at_stop) =
            (optional(self.terminated_on, date)?, optional(self.earned_at_stop, money)?);
        (particulars.charge_off_reason, particulars.write_off_reason) = (self.charge_off_reason, self.write_off_reason);
        ledger.accelerated = optional(self.accelerated, |(on, number)| date(on).zip(Some(number)))?;
        particulars.accrued_late = optional(self.accrued_late, dated)?;
        fits.then_some(())
    }
}
