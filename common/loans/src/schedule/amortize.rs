use rust_decimal::Decimal;

use super::levelling::{Layout, ends_early, even_out, present_value_of_one, round_installment, rounding_unit};
use super::{Installment, Period};
use crate::{
    Amortization, DaysInMonth, InstallmentId, InterestType, LoanError, Method, Money, Part, Parts, ScheduleType, Terms,
};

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
        (Amortization::EqualPrincipal, _) => (Money::ZERO, plan.equal_principal()?),
        (Amortization::EqualInstallments, Some(given)) => (given, plan.honour(given)?),
        (Amortization::EqualInstallments, None) => plan.equal_installments()?,
    };
    if terms.has_down_payment() {
        installments
            .insert(0, Installment::unpaid(InstallmentId(0), terms.disbursed_on, Part::Principal.of(down_payment)));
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

    fn equal_principal(&self) -> Result<Vec<Installment>, LoanError> {
        let share = even_share(self.terms.principal, self.terms.repayments)?;
        self.lay_out(|earned| (share, earned))
    }

    /// The installment is rounded as the product says, but never so that the loan ends early or is not paid down.
    fn equal_installments(&self) -> Result<Layout, LoanError> {
        let (exact, cent) = (self.exact_installment()?, Money::from_minor(1));
        let multiple = rounding_unit(self.terms)?;
        for unit in Some(multiple).filter(|&multiple| multiple > cent).into_iter().chain([cent]) {
            let (amount, installments) = self.evened_out(round_installment(self.terms, exact, unit)?, unit)?;
            if !ends_early(&installments) && (unit == cent || self.pays_down(amount, &installments)) {
                return Ok((amount, installments));
            }
        }
        let fitting = self.largest_lasting_installment(Money::round(exact.ceil())?)?;
        Ok((fitting, self.with_installment(fitting)?))
    }

    fn evened_out(&self, amount: Money, unit: Money) -> Result<Layout, LoanError> {
        if self.terms.method.schedule == ScheduleType::Cumulative || self.flat_interest.is_some() {
            return Ok((amount, self.with_installment(amount)?));
        }
        even_out(self.terms, amount, unit, |amount| self.with_installment(amount))
    }

    /// Whether an installment of this amount is more than a regular period's interest on the whole principal.
    fn pays_down(&self, amount: Money, installments: &[Installment]) -> bool {
        let mut regular = installments.iter().skip(self.terms.irregular_first_due_on().is_some().into());
        amount.is_positive() && regular.next().is_none_or(|first| first.due.interest < amount)
    }

    /// The largest up to `most` that leaves the last installment no less than half of it, by bisection.
    /// A loan of fewer minor units than installments pays one at a time.
    fn largest_lasting_installment(&self, most: Money) -> Result<Money, LoanError> {
        let (mut lasting, mut too_large) = (1, most.minor() + 1);
        while too_large - lasting > 1 {
            let middle = lasting.midpoint(too_large);
            let installments = self.with_installment(Money::from_minor(middle))?;
            let last = installments.last().map(|last| last.due.total().minor());
            *if last >= Some(middle / 2) && !ends_early(&installments) { &mut lasting } else { &mut too_large } =
                middle;
        }
        Ok(Money::from_minor(lasting))
    }

    /// A progressive loan carries over the interest that exceeds it. A cumulative one takes that at once.
    fn with_installment(&self, amount: Money) -> Result<Vec<Installment>, LoanError> {
        let carries = self.terms.method.schedule == ScheduleType::Progressive;
        self.lay_out(|owed| (amount - owed, if carries { owed.min(amount) } else { owed }))
    }

    /// The contract's own amount may end the loan early.
    fn honour(&self, given: Money) -> Result<Vec<Installment>, LoanError> {
        let mut installments = self.lay_out(|earned| (given - earned, earned))?;
        while installments.pop_if(|installment| installment.due.is_zero()).is_some() {}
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

    fn present_value_of_one(&self) -> Decimal {
        let constant = self.constant_rate();
        present_value_of_one(self.periods.iter().map(|period| constant.unwrap_or_else(|| period.rate())))
    }

    /// A cumulative loan of regular periods is priced as if each month had 30 days, whatever it then earns.
    fn constant_rate(&self) -> Option<Decimal> {
        let terms = self.terms;
        (terms.method.schedule == ScheduleType::Cumulative && terms.irregular_first_due_on().is_none()).then(|| {
            let method = Method { days_in_month: DaysInMonth::Thirty, ..terms.method };
            Period::new(&Terms { method, ..terms.clone() }, terms.disbursed_on, terms.due_on(0)).rate()
        })
    }

    /// `split` gives an installment's principal and interest from the interest owed. The last takes what remains.
    fn lay_out(&self, split: impl Fn(Money) -> (Money, Money)) -> Result<Vec<Installment>, LoanError> {
        let (mut balance, mut carried) = (self.terms.principal, Money::ZERO);
        let mut installments = Vec::with_capacity(self.periods.len());
        for (index, period) in self.periods.iter().enumerate() {
            let earned = match &self.flat_interest {
                Some(interest) => interest[index],
                None => period.interest(balance)?,
            };
            let owed = (carried + earned).within_limit()?;
            let (principal, interest) = if index + 1 == self.periods.len() { (balance, owed) } else { split(owed) };
            let principal = principal.clamp(Money::ZERO, balance);
            (balance, carried) = (balance - principal, owed - interest);
            let id = InstallmentId(index as u16 + u16::from(self.terms.has_down_payment()));
            installments.push(Installment::unpaid(
                id,
                period.due_on,
                Parts { principal, interest, ..Parts::default() },
            ));
        }
        Ok(installments)
    }
}

/// An n-th, rounded down if the last one would get nothing otherwise, and if that leaves anything for the others.
fn even_share(total: Money, count: u16) -> Result<Money, LoanError> {
    let share = total.times(Decimal::ONE, count.into())?;
    let leaves_nothing = share.minor() > 1 && share.minor() * (i64::from(count) - 1) >= total.minor();
    Ok(share - Money::from_minor(leaves_nothing.into()))
}

fn flat_interest(terms: &Terms, periods: &[Period]) -> Result<Vec<Money>, LoanError> {
    if terms.method.schedule == ScheduleType::Progressive {
        return periods.iter().map(|period| period.interest(terms.principal)).collect();
    }
    // A cumulative loan spreads the whole term's interest evenly.
    let whole_rate: Decimal = periods.iter().map(Period::rate).sum();
    let exact = terms.principal.exact().checked_mul(whole_rate).ok_or(LoanError::AmountTooLarge)?;
    let mut remaining = Money::round(exact.round_dp(9))?;
    let share = even_share(remaining, terms.repayments)?;
    let spread = (1..=periods.len()).map(|number| {
        let interest = if number == periods.len() { remaining } else { share.min(remaining) };
        remaining -= interest;
        interest
    });
    Ok(spread.collect())
}
