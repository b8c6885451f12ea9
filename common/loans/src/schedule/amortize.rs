use rust_decimal::Decimal;

use super::{Installment, Period};
use crate::{
    Amortization, DaysInMonth, InstallmentRounding, InterestType, LoanError, Method, Money, Part, Parts, ScheduleType,
    Terms,
};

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
        (Amortization::EqualPrincipal, _) => (Money::ZERO, plan.equal_principal()?),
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

    fn equal_principal(&self) -> Result<Vec<Installment>, LoanError> {
        let share = even_share(self.terms.principal, self.terms.repayments)?;
        self.lay_out(|earned| (share, earned))
    }

    /// The installment is rounded as the product says, but never so that the loan ends early or is not paid down.
    fn equal_installments(&self) -> Result<Layout, LoanError> {
        let (exact, cent) = (self.exact_installment()?, Money::from_minor(1));
        let multiple = rounding_unit(self.terms)?;
        for unit in Some(multiple).filter(|&multiple| multiple > cent).into_iter().chain([cent]) {
            let (amount, installments) = self.evened_out(self.round_installment(exact, unit)?, unit)?;
            if !ends_early(&installments) && (unit == cent || self.pays_down(amount, &installments)) {
                return Ok((amount, installments));
            }
        }
        let fitting = self.largest_lasting_installment(Money::round(exact.ceil())?)?;
        Ok((fitting, self.with_installment(fitting)?))
    }

    /// Moves the last installment's difference into all of them, where the rules do so.
    fn evened_out(&self, mut amount: Money, unit: Money) -> Result<Layout, LoanError> {
        let (method, mut installments) = (&self.terms.method, self.with_installment(amount)?);
        if method.schedule == ScheduleType::Cumulative
            || method.rounding == InstallmentRounding::Up
            || self.flat_interest.is_some()
        {
            return Ok((amount, installments));
        }
        let count = i64::from(self.terms.repayments);
        for _ in 0..EVENING_ROUNDS {
            let gap = last_gap(&installments);
            if gap.minor().abs() <= count / 2 {
                break;
            }
            let evened_amount = self.round_installment((amount + gap.times(Decimal::ONE, count)?).exact(), unit)?;
            let evened = self.with_installment(evened_amount)?;
            if ends_early(&evened) || last_gap(&evened).minor().abs() >= gap.minor().abs() {
                break;
            }
            (amount, installments) = (evened_amount, evened);
        }
        Ok((amount, installments))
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
            let last = self.with_installment(Money::from_minor(middle))?.pop().map(|last| last.due.total().minor());
            *if last >= Some(middle / 2) { &mut lasting } else { &mut too_large } = middle;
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

    /// What a payment of one at each due date is worth at the disbursement.
    fn present_value_of_one(&self) -> Decimal {
        let constant = self.constant_rate();
        let rates = self.periods.iter().map(|period| constant.unwrap_or_else(|| period.rate()));
        rates.rfold(Decimal::ZERO, |later, rate| (later + Decimal::ONE) / (Decimal::ONE + rate))
    }

    /// A cumulative loan of regular periods is priced as if each month had 30 days, whatever it then earns.
    fn constant_rate(&self) -> Option<Decimal> {
        let terms = self.terms;
        (terms.method.schedule == ScheduleType::Cumulative && terms.irregular_first_due_on().is_none()).then(|| {
            let method = Method { days_in_month: DaysInMonth::Thirty, ..terms.method };
            Period::new(&Terms { method, ..terms.clone() }, terms.disbursed_on, terms.due_on(0)).rate()
        })
    }

    fn round_installment(&self, minor: Decimal, unit: Money) -> Result<Money, LoanError> {
        let units = minor / unit.exact();
        let whole_units = match self.terms.method.rounding {
            InstallmentRounding::HalfEven => units.round(),
            InstallmentRounding::Up => units.ceil(),
        };
        unit.times(whole_units, 1)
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
            installments.push(Installment::unpaid(period.due_on, Parts { principal, interest, ..Parts::default() }));
        }
        Ok(installments)
    }
}

/// The ordinary installment, and all of them.
type Layout = (Money, Vec<Installment>);

fn ends_early(installments: &[Installment]) -> bool {
    installments.last().is_some_and(|last| last.due.principal.is_zero())
}

/// How much the last installment exceeds the one before it.
fn last_gap(installments: &[Installment]) -> Money {
    match installments {
        [.., before, last] => last.due.total() - before.due.total(),
        _ => Money::ZERO,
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
