use rust_decimal::Decimal;

use super::{Installment, Period};
use crate::{Amortization, InstallmentRounding, InterestType, LoanError, Money, Part, Parts, ScheduleType, Terms};

const EVENING_ROUNDS: usize = 3;

pub(crate) struct Planned {
    /// A down payment is the first.
    pub(crate) installments: Vec<Installment>,
    /// What an ordinary one comes to, if they are equal.
    pub(crate) amount: Money,
}

/// The installments that repay a loan.
pub(crate) fn plan(terms: &Terms) -> Result<Planned, LoanError> {
    terms.validate()?;
    let down_payment = down_payment(terms)?;
    let financed = Terms { principal: terms.principal - down_payment, ..terms.clone() };
    let plan = Plan::new(&financed)?;
    let (amount, mut installments) = match (terms.method.amortization, terms.installment) {
        (Amortization::EqualPrincipal, _) => {
            let share = financed.principal.times(Decimal::ONE, terms.repayments.into())?;
            (Money::ZERO, plan.lay_out(|_| share)?)
        }
        (Amortization::EqualInstallments, Some(given)) => (given, plan.honour(given)?),
        (Amortization::EqualInstallments, None) => plan.equal_installments()?,
    };
    if terms.has_down_payment() {
        installments.insert(0, Installment::unpaid(terms.disbursed_on, Part::Principal.of(down_payment)));
    }
    installments.iter().map(|installment| installment.due.total()).sum::<Money>().within_limit()?;
    Ok(Planned { installments, amount })
}

fn down_payment(terms: &Terms) -> Result<Money, LoanError> {
    let Some(basis_points) = terms.method.down_payment_basis_points else { return Ok(Money::ZERO) };
    let unit = rounding_unit(terms)?;
    let amount = unit.times(terms.principal.times(basis_points.into(), 10_000 * unit.minor())?.exact(), 1)?;
    if amount < terms.principal {
        Ok(amount)
    } else {
        Err(LoanError::invalid("principal", "must be more than its down payment"))
    }
}

fn rounding_unit(terms: &Terms) -> Result<Money, LoanError> {
    match terms.method.installment_multiple {
        // Small enough to be a divisor's factor.
        Some(multiple) => Ok(terms.currency.round(multiple.max(1).into())?.min(Money::from_minor(i64::MAX / 10_000))),
        None => Ok(Money::from_minor(1)),
    }
}

/// The equal installment that repays these terms, rounded up to the minor unit.
pub fn annuity_rounded_up(terms: &Terms) -> Result<Money, LoanError> {
    Money::round(Plan::new(terms)?.exact_installment()?.ceil())
}

struct Plan<'a> {
    terms: &'a Terms,
    periods: Vec<Period>,
    /// Each period's interest, if it does not depend on the balance.
    flat_interest: Option<Vec<Money>>,
}

impl<'a> Plan<'a> {
    fn new(terms: &'a Terms) -> Result<Self, LoanError> {
        terms.validate()?;
        let periods = Period::all_of(terms);
        let flat = terms.method.interest == InterestType::Flat;
        let flat_interest = flat.then(|| flat_interest(terms, &periods)).transpose()?;
        Ok(Self { terms, periods, flat_interest })
    }

    fn equal_installments(&self) -> Result<(Money, Vec<Installment>), LoanError> {
        let method = &self.terms.method;
        let mut amount = self.round_installment(self.exact_installment()?)?;
        let mut installments = self.lay_out(|interest| amount - interest)?;
        if method.schedule == ScheduleType::Cumulative || method.rounding == InstallmentRounding::Up {
            return Ok((amount, installments));
        }
        let count = i64::from(self.terms.repayments);
        for _ in 0..EVENING_ROUNDS {
            let gap = last_gap(&installments);
            if gap.minor().abs() <= count / 2 {
                break;
            }
            let evened_amount = self.round_installment((amount + gap.times(Decimal::ONE, count)?).exact())?;
            let evened = self.lay_out(|interest| evened_amount - interest)?;
            if evened.len() < installments.len() || last_gap(&evened).minor().abs() >= gap.minor().abs() {
                break;
            }
            (amount, installments) = (evened_amount, evened);
        }
        Ok((amount, installments))
    }

    fn honour(&self, given: Money) -> Result<Vec<Installment>, LoanError> {
        let installments = self.lay_out(|interest| given - interest)?;
        // A long first period may earn more than an installment; a regular one may not.
        let regular = installments.iter().skip(self.terms.irregular_first_due_on().is_some().into());
        if let Some(short) = regular.rev().skip(1).rfind(|installment| installment.due.interest > given) {
            let currency = self.terms.currency;
            let (given, interest) = (currency.major(given), currency.major(short.due.interest));
            let rule = format!("{given} does not cover the interest of {interest} due on {}", short.due_on);
            return Err(LoanError::invalid("installment", rule));
        }
        Ok(installments)
    }

    /// In minor units. The last digits of the divisions are dropped, so that rounding up leaves an exact amount alone.
    fn exact_installment(&self) -> Result<Decimal, LoanError> {
        let (owed, weight) = match &self.flat_interest {
            Some(interest) => (self.terms.principal + interest.iter().copied().sum(), self.periods.len().into()),
            None => (self.terms.principal, self.present_value_of_one()),
        };
        Ok(owed.exact().checked_div(weight).ok_or(LoanError::AmountTooLarge)?.round_dp(9))
    }

    /// What a payment of one at each due date is worth at the disbursement.
    fn present_value_of_one(&self) -> Decimal {
        self.periods
            .iter()
            .rfold(Decimal::ZERO, |later, period| (later + Decimal::ONE) / (Decimal::ONE + period.rate()))
    }

    fn round_installment(&self, minor: Decimal) -> Result<Money, LoanError> {
        let unit = rounding_unit(self.terms)?;
        let units = minor / unit.exact();
        let whole_units = match self.terms.method.rounding {
            InstallmentRounding::HalfEven => units.round(),
            InstallmentRounding::Up => units.ceil(),
        };
        unit.times(whole_units, 1)
    }

    /// The last installment takes what remains. A schedule whose installments repay the loan early ends there.
    fn lay_out(&self, principal_beside: impl Fn(Money) -> Money) -> Result<Vec<Installment>, LoanError> {
        let mut balance = self.terms.principal;
        let mut installments = Vec::with_capacity(self.periods.len());
        for (index, period) in self.periods.iter().enumerate() {
            let interest = match &self.flat_interest {
                Some(interest) => interest[index],
                None => period.interest(balance)?,
            };
            let is_last = index + 1 == self.periods.len();
            let principal = if is_last { balance } else { principal_beside(interest).clamp(Money::ZERO, balance) };
            balance -= principal;
            installments.push(Installment::unpaid(period.due_on, Parts { principal, interest, ..Parts::default() }));
        }
        while installments.pop_if(|installment| installment.due.is_zero()).is_some() {}
        Ok(installments)
    }
}

/// How much the last installment exceeds the one before it.
fn last_gap(installments: &[Installment]) -> Money {
    match installments {
        [.., before, last] => last.due.total() - before.due.total(),
        _ => Money::ZERO,
    }
}

fn flat_interest(terms: &Terms, periods: &[Period]) -> Result<Vec<Money>, LoanError> {
    if terms.method.schedule == ScheduleType::Progressive {
        return periods.iter().map(|period| period.interest(terms.principal)).collect();
    }
    // A cumulative loan spreads the whole term's interest evenly.
    let whole_rate: Decimal = periods.iter().map(Period::rate).sum();
    let exact = terms.principal.exact().checked_mul(whole_rate).ok_or(LoanError::AmountTooLarge)?;
    let mut remaining = Money::round(exact.round_dp(9))?;
    let share = remaining.times(Decimal::ONE, terms.repayments.into())?;
    let spread = (1..=periods.len()).map(|number| {
        let interest = if number == periods.len() { remaining } else { share.min(remaining) };
        remaining -= interest;
        interest
    });
    Ok(spread.collect())
}
