use rust_decimal::Decimal;

use super::flat::flat_interest;
use super::levelling::{
    Layout, ends_early, even_out, even_share, present_value_of_one, round_installment, rounding_unit,
};
use super::{Balance, Installment, Outlook, Period, Timeline, Turn};
use crate::{
    Amortization, BusinessDate, Calendar, DaysInMonth, Edition, InstallmentId, InstallmentRounding, InterestType,
    LoanError, Method, Money, Part, Parts, Terms, Tranche,
};

pub(crate) struct Planned {
    /// A down payment is the first.
    pub(crate) installments: Vec<Installment>,
    /// What an ordinary one comes to: all of it if they are equal, and else its principal.
    pub(crate) amount: Money,
    /// Whether that is no longer the rounded annuity.
    pub(crate) is_evened_out: bool,
}

/// What a cumulative loan lends after its first disbursement. It is planned as if all were known from the start.
#[derive(Clone, Copy, Default)]
pub(crate) struct Later<'a> {
    pub(crate) lent: &'a [Tranche],
    /// They count for the size of the installments, but are not owed yet.
    pub(crate) expected: Money,
}

/// The installments that repay a loan on these dates. `later` is given for a cumulative product with tranches.
pub(crate) fn plan(terms: &Terms, due_dates: &[BusinessDate], later: Option<Later>) -> Result<Planned, LoanError> {
    let plan = Plan::new(terms, due_dates, later)?;
    let (amount, mut installments) = match (terms.method.amortization, terms.installment) {
        (Amortization::EqualPrincipal, _) => plan.equal_principal()?,
        (Amortization::EqualInstallments, Some(given)) => (given, plan.honour(given)?),
        (Amortization::EqualInstallments, None) => plan.equal_installments()?,
    };
    if terms.has_down_payment() {
        let unpaid = |id, on, lent| Ok(Installment::unpaid(id, on, Part::Principal.of(down_payment(terms, lent)?)));
        for tranche in later.unwrap_or_default().lent.iter().rev() {
            let place = installments.partition_point(|earlier| earlier.due_on < tranche.date());
            let id = InstallmentId::of_down_payment(tranche.number);
            installments.insert(place, unpaid(id, tranche.date(), tranche.amount)?);
        }
        installments.insert(0, unpaid(InstallmentId(0), terms.disbursed_on, terms.principal)?);
    }
    installments.iter().map(|installment| installment.due.total()).sum::<Money>().within_limit()?;
    let is_annuity = terms.method.amortization == Amortization::EqualInstallments && terms.installment.is_none();
    let is_evened_out = is_annuity
        && terms.recalculates()
        && amount != round_installment(terms, plan.exact_installment()?, rounding_unit(terms)?)?;
    Ok(Planned { installments, amount, is_evened_out })
}

/// Of a disbursement of `lent`.
pub(crate) fn down_payment(terms: &Terms, lent: Money) -> Result<Money, LoanError> {
    let Some(basis_points) = terms.method.down_payment_basis_points else { return Ok(Money::ZERO) };
    let unit = rounding_unit(terms)?;
    let amount = unit.repeated(lent.times(basis_points.into(), 10_000 * unit.minor(), terms.clauses.ties)?.exact())?;
    if amount < lent { Ok(amount) } else { Err(LoanError::invalid("principal", "must be more than its down payment")) }
}

/// The equal installment that repays these terms, rounded up to the minor unit.
pub fn annuity_rounded_up(terms: &Terms) -> Result<Money, LoanError> {
    terms.validate()?;
    Money::round_up(Plan::new(terms, &Calendar::default().due_dates(terms), None)?.exact_installment()?)
}

/// A cumulative loan of regular periods is priced as if each month had 30 days, whatever it then earns.
pub(crate) fn constant_rate(terms: &Terms) -> Decimal {
    let method = Method { days_in_month: DaysInMonth::Thirty, ..terms.method };
    let regular = Terms { method, first_due_on: None, ..terms.clone() };
    Period::new(&regular, terms.starts_on(), regular.grid_date(0)).rate()
}

/// A cumulative loan with flat interest rounds an installment's principal and its interest each on its own.
fn rounds_flat_by_parts(terms: &Terms) -> bool {
    let Method { interest, rounding, .. } = terms.method;
    !terms.is_progressive()
        && (interest, rounding, terms.edition) == (InterestType::Flat, InstallmentRounding::HalfEven, Edition::Second)
}

struct Plan<'a> {
    terms: &'a Terms,
    periods: Vec<Period>,
    /// The first disbursement less its down payment.
    financed: Money,
    /// The later ones, each less its down payment.
    tranches: Timeline,
    expected: Money,
    /// What the installment is found for.
    priced: Money,
    /// Each period's interest, if it does not depend on the balance.
    flat_interest: Option<Vec<Money>>,
}

impl<'a> Plan<'a> {
    fn new(terms: &'a Terms, due_dates: &[BusinessDate], later: Option<Later>) -> Result<Self, LoanError> {
        let net =
            |lent: Money| if lent.is_zero() { Ok(lent) } else { down_payment(terms, lent).map(|down| lent - down) };
        let (periods, financed) = (Period::all_of(terms, due_dates), net(terms.principal)?);
        let (Later { lent, expected }, mut tranches) = (later.unwrap_or_default(), Timeline::default());
        for tranche in lent {
            tranches.add(tranche.date(), Turn::Lent(net(tranche.amount)?));
        }
        let gross = || terms.principal + lent.iter().map(|tranche| tranche.amount).sum();
        let flat_interest = (terms.method.interest == InterestType::Flat)
            .then(|| {
                flat_interest(
                    terms,
                    &periods,
                    if terms.is_progressive() || terms.edition == Edition::First { financed } else { gross() },
                )
            })
            .transpose()?;
        // The down payment of the sum may be rounded otherwise than those of the tranches.
        let priced = net(gross() + expected)?;
        Ok(Self { terms, periods, financed, tranches, expected: net(expected)?, priced, flat_interest })
    }

    fn lent_through(&self, day: BusinessDate) -> Money {
        self.financed + self.tranches.lent_before(day + 1)
    }

    /// With what is only expected.
    fn whole(&self) -> Money {
        self.lent_through(BusinessDate::LAST) + self.expected
    }

    fn has_tranches(&self) -> bool {
        self.whole() != self.financed
    }

    /// How many installments have principal.
    fn repaying(&self) -> u16 {
        self.terms.repayments - self.terms.clauses.grace.principal
    }

    fn equal_principal(&self) -> Result<Layout, LoanError> {
        let share = even_share(self.whole(), self.repaying(), self.terms.clauses.ties)?;
        Ok((share, self.lay_out(|_, _| Ok(share), None)?))
    }

    fn flat_installments(&self) -> Result<Option<Layout>, LoanError> {
        let terms = self.terms;
        if !rounds_flat_by_parts(terms) {
            return Ok(None);
        }
        let unit = rounding_unit(terms)?;
        let principal = |due_on, interest: Money| {
            let share = (self.lent_through(due_on) + self.expected).exact() / Decimal::from(self.repaying());
            Ok(round_installment(terms, share, unit)? + round_installment(terms, interest.exact(), unit)? - interest)
        };
        let installments = self.lay_out(principal, None)?;
        let mut repaying = installments.iter().skip(terms.clauses.grace.principal.into());
        let is_sound = self.has_tranches() || repaying.all(|installment| installment.due.principal.is_positive());
        Ok(is_sound.then_some((Money::ZERO, installments)))
    }

    /// The installment is rounded as the product says, but never so that the loan ends early or is not paid down.
    fn equal_installments(&self) -> Result<Layout, LoanError> {
        if let Some(layout) = self.flat_installments()? {
            return Ok(layout);
        }
        let (exact, cent) = (self.exact_installment()?, Money::from_minor(1));
        let multiple = rounding_unit(self.terms)?;
        for unit in Some(multiple).filter(|&multiple| multiple > cent).into_iter().chain([cent]) {
            let (amount, installments) = self.evened_out(round_installment(self.terms, exact, unit)?, unit)?;
            // What is expected or free of interest is priced in, and so the last ones may be left with nothing.
            let may_end_early = self.has_tranches() || self.terms.clauses.grace.interest_charged > 0;
            if (may_end_early || !ends_early(&installments)) && (unit == cent || self.pays_down(amount, &installments))
            {
                return Ok((amount, installments));
            }
        }
        let fitting = self.largest_lasting_installment(Money::round_up(exact)?)?;
        Ok((fitting, self.with_installment(fitting)?))
    }

    fn evened_out(&self, amount: Money, unit: Money) -> Result<Layout, LoanError> {
        if !self.terms.is_progressive() || self.flat_interest.is_some() {
            return Ok((amount, self.with_installment(amount)?));
        }
        even_out(self.terms, amount, unit, |amount| self.with_installment(amount))
    }

    /// Whether an installment of this amount is more than a regular period's interest on the whole principal.
    fn pays_down(&self, amount: Money, installments: &[Installment]) -> bool {
        let mut regular = installments.iter().skip(self.irregular_periods());
        amount.is_positive() && regular.next().is_none_or(|first| first.due.interest < amount)
    }

    /// How many first installments may hold more interest than a regular period earns.
    fn irregular_periods(&self) -> usize {
        match self.terms.clauses.grace.interest_payment {
            0 => self.terms.irregular_first_due_on().is_some().into(),
            grace => usize::from(grace) + 1,
        }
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
        self.lay_out(|_, interest| Ok(amount - interest), self.terms.is_progressive().then_some(amount))
    }

    /// The contract's own amount may end the loan early.
    fn honour(&self, given: Money) -> Result<Vec<Installment>, LoanError> {
        let mut installments = self.lay_out(|_, interest| Ok(given - interest), None)?;
        while !self.has_tranches() && installments.pop_if(|installment| installment.due.is_zero()).is_some() {}
        // A long first period may earn more than an installment; a regular one may not.
        let regular = installments.iter().skip(self.irregular_periods());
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
        let in_grace = usize::from(self.terms.clauses.grace.principal);
        let (owed, weight) = match &self.flat_interest {
            Some(interest) => (self.whole() + interest[in_grace..].iter().copied().sum(), self.repaying().into()),
            None => (self.priced, present_value_of_one(self.rates().skip(in_grace))),
        };
        Ok(owed.exact().checked_div(weight).ok_or(LoanError::AmountTooLarge)?.round_dp(9))
    }

    /// Those that the installment is priced with.
    fn rates(&self) -> impl DoubleEndedIterator<Item = Decimal> + ExactSizeIterator {
        let terms = self.terms;
        let constant =
            (!terms.is_progressive() && terms.irregular_first_due_on().is_none()).then(|| constant_rate(terms));
        let without_interest = if terms.is_progressive() { terms.clauses.grace.interest_payment.into() } else { 0 };
        self.periods.iter().enumerate().map(move |(index, period)| match constant {
            _ if index < without_interest => Decimal::ZERO,
            Some(rate) => rate,
            None => period.rate(),
        })
    }

    /// `principal_of` gives an installment's principal from its due date and the interest that it must make room
    /// for. Interest beyond `most_interest` is carried over. The last installment takes what remains.
    fn lay_out(
        &self,
        principal_of: impl Fn(BusinessDate, Money) -> Result<Money, LoanError>,
        most_interest: Option<Money>,
    ) -> Result<Vec<Installment>, LoanError> {
        let (terms, grace) = (self.terms, self.terms.clauses.grace);
        let (mut balance, mut carried) = (Balance::new(terms, &self.tranches, self.financed), Money::ZERO);
        let mut installments = Vec::with_capacity(self.periods.len());
        for (number, period) in (0..).zip(&self.periods) {
            let is_last = usize::from(number) + 1 == self.periods.len();
            let earned = match &self.flat_interest {
                Some(interest) => interest.get(usize::from(number)).copied().unwrap_or_default(),
                None if number < grace.interest_charged && !terms.is_progressive() => Money::ZERO,
                None => balance.earn_in(period, Outlook::AsScheduled(BusinessDate::FIRST))?,
            };
            balance.pass(if is_last { BusinessDate::LAST } else { period.due_on });
            let owed = (carried + earned).within_limit()?;
            let interest = match most_interest {
                _ if number < grace.interest_payment => Money::ZERO,
                Some(most) if !is_last && number >= grace.principal => owed.min(most),
                _ => owed,
            };
            let principal = match number {
                _ if is_last => balance.scheduled,
                _ if number < grace.principal => Money::ZERO,
                // A cumulative loan asks for deferred interest on top, and a progressive one inside.
                _ => principal_of(period.due_on, if terms.is_progressive() { interest } else { earned })?,
            };
            let principal = principal.clamp(Money::ZERO, balance.scheduled);
            (balance.scheduled, carried) = (balance.scheduled - principal, owed - interest);
            let (id, due) =
                (number + u16::from(terms.has_down_payment()), Parts { principal, interest, ..Parts::default() });
            installments.push(Installment::unpaid(InstallmentId(id), period.due_on, due));
        }
        Ok(installments)
    }
}
