//! Random loans, and random things that happen to them.

use dayend_loans::PaymentStrategy::*;
use dayend_loans::TransactionKind::*;
use dayend_loans::*;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use rust_decimal::Decimal;

use crate::fixture::*;

fn any_method() -> impl Strategy<Value = Method> {
    let kinds = (
        select(vec![ScheduleType::Cumulative, ScheduleType::Progressive]),
        select(vec![InterestType::Declining, InterestType::Flat]),
        select(vec![Amortization::EqualInstallments, Amortization::EqualPrincipal]),
        select(vec![InterestPeriod::Daily, InterestPeriod::PerRepayment]),
    );
    let days = (
        select(vec![DaysInMonth::Actual, DaysInMonth::Thirty]),
        select(vec![DaysInYear::Actual, DaysInYear::Of360, DaysInYear::Of364, DaysInYear::Of365]),
    );
    let rounding = (
        select(vec![InstallmentRounding::HalfEven, InstallmentRounding::Up]),
        select(vec![None, None, Some(1), Some(50)]),
    );
    (kinds, days, rounding, 0..4_u16).prop_map(|(kinds, days, rounding, grace_days)| Method {
        schedule: kinds.0,
        interest: kinds.1,
        amortization: kinds.2,
        interest_period: kinds.3,
        days_in_month: days.0,
        days_in_year: days.1,
        rounding: rounding.0,
        installment_multiple: rounding.1,
        grace_days,
        ..Method::default()
    })
}

prop_compose! {
    pub fn any_terms(most_repayments: u16)(
        currency in select(vec!["JPY", "EUR", "KWD"]),
        principal in prop_oneof![1 => 1..200_i64, 4 => 1_000..1_000_000_000_i64],
        rate in prop_oneof![1 => Just(0), 4 => 1..9_000_i64],
        repayments in 1..=most_repayments,
        frequency in select(vec![Frequency::MONTHLY, Frequency::MONTHLY, Frequency::Weeks(2), Frequency::Days(10)]),
        disbursed_on in prop_oneof![
            select(vec!["2024-01-31", "2024-02-29", "2023-12-31", "2023-01-30", "2023-08-31", "2100-01-29"]).prop_map(date),
            (0..1_500).prop_map(|days| date("2021-01-01") + days),
        ],
        first_period_days in prop_oneof![3 => Just(None), 1 => (1..70).prop_map(Some)],
        method in any_method(),
    ) -> Terms {
        Terms {
            currency: Currency::from_iso(currency).unwrap(),
            principal: cents(principal),
            annual_rate_percent: Decimal::new(rate, 2),
            repayments,
            frequency,
            disbursed_on,
            counted_from: None, clauses: Clauses::default(), first_due_on: first_period_days.map(|days| disbursed_on + days),
            installment: None,
            method,
            edition: Edition::default(),
        }
    }
}

fn any_price() -> impl Strategy<Value = ChargeAmount> {
    use ChargeAmount::*;
    select(vec![
        Flat(3.into()),
        PercentOfInstallment(2.into()),
        PercentOfPrincipal(5.into()),
        PercentOfInterest(10.into()),
    ])
}

prop_compose! {
    /// They need not fit the loan.
    fn any_clauses()(
        grace in prop::array::uniform3(prop_oneof![4 => Just(0), 1 => 1..3_u16]),
        strategy in select(vec![
            Standard, Standard, PrincipalFirst, InterestFirst, DueThenPrincipal, DueThenPenalties, EarlyRepayment, HeavensFamily, RbiIndia,
        ]),
        rest in select(vec![Rest::Daily, Rest::Daily, Rest::DueDates, Rest::Every(Frequency::Weeks(1))]),
        after_excess in select(vec![AfterExcess::LowerInstallments, AfterExcess::SkipNextPrincipal, AfterExcess::EndSooner]),
        switches in prop::array::uniform6(prop::bool::weighted(0.25)),
    ) -> Clauses {
        Clauses {
            grace: Grace { principal: grace[0], interest_payment: grace[1], interest_charged: grace[2] },
            strategy,
            rest,
            after_excess,
            pays_off_at_rest: switches[0],
            spares_overdue: switches[1],
            earns_on_disbursement_day: switches[2],
            counts_leap_day_only: switches[3],
            has_partial_periods: switches[4],
            has_full_term_tranches: switches[5],
            ..Clauses::default()
        }
    }
}

/// Leaves out what a loan of these terms cannot have.
fn fitted(mut clauses: Clauses, terms: &Terms, rules: &ProductRules) -> Clauses {
    let (is_progressive, most) = (terms.method.schedule == ScheduleType::Progressive, terms.repayments - 1);
    let Grace { principal, interest_payment, interest_charged } = &mut clauses.grace;
    [principal, interest_payment, interest_charged].into_iter().for_each(|grace| *grace = most.min(*grace));
    if is_progressive || !rules.allocations.is_empty() {
        clauses.strategy = Standard;
    }
    if is_progressive && matches!(clauses.rest, Rest::Every(_)) {
        clauses.rest = Rest::Daily;
    }
    clauses.spares_overdue &= is_progressive;
    clauses.earns_on_disbursement_day &= is_progressive;
    clauses.counts_leap_day_only &= is_progressive && terms.method.days_in_year == DaysInYear::Actual;
    clauses.has_full_term_tranches &= is_progressive && rules.tranches.is_some();
    clauses
}

prop_compose! {
    /// What a product with allocations of its own may have beside them.
    fn any_advanced_rules()(
        in_advance in select(vec![
            InAdvance::NextInstallment,
            InAdvance::LastInstallment,
            InAdvance::NextLastInstallment,
            InAdvance::Reamortization,
        ]),
        order in Just(Part::ALL).prop_shuffle(),
        vertical in prop::option::weighted(0.2, Just(every_slot()).prop_shuffle()),
        chargeback_order in prop::option::of(Just(Part::ALL).prop_shuffle()),
        refunds_interest in any::<bool>(),
        charge_off in select(vec![ChargeOffBehaviour::Regular, ChargeOffBehaviour::ZeroInterest, ChargeOffBehaviour::AccelerateMaturity]),
    ) -> ProductRules {
        ProductRules {
            allocations: vec![Allocation { in_advance, kind: None, stages: Timing::ALL.map(|timing| Stage { timing, order }) }],
            vertical_orders: Vec::from_iter(vertical),
            chargeback_order,
            refunds_interest_with: Vec::from_iter(refunds_interest.then_some(MerchantIssuedRefund)),
            charge_off,
            ..ProductRules::default()
        }
    }
}

fn every_slot() -> [Slot; 12] {
    std::array::from_fn(|place| Slot { timing: Timing::ALL[place / 4], part: Part::ALL[place % 4] })
}

prop_compose! {
    /// Closed through the day of its disbursement.
    pub fn any_loan()(
        mut terms in any_terms(6),
        recalculates in prop::bool::weighted(0.4),
        has_down_payment in prop::bool::weighted(0.3),
        late_fee in prop::option::weighted(0.7, any_price()),
        repeats in select(vec![None, Some(Frequency::Weeks(1))]),
        advanced in prop::option::weighted(0.6, any_advanced_rules()),
        clauses in prop_oneof![Just(Clauses::default()), any_clauses()],
        (has_tranches, is_cash, posts_activity) in (prop::bool::weighted(0.4), prop::bool::weighted(0.1), any::<bool>()),
        fees in prop::collection::vec((select(vec![ChargeTime::AtDisbursement, ChargeTime::PerInstallment]), any_price()), 0..3),
    ) -> Loan {
        let is_progressive = terms.method.schedule == ScheduleType::Progressive || (recalculates && advanced.is_some());
        terms.method.recalculates = recalculates;
        if recalculates && is_progressive {
            let Method { days_in_month, days_in_year, interest_period, .. } = terms.method;
            terms.method = Method { days_in_month, days_in_year, interest_period, recalculates, ..Method::default() };
        }
        terms.method.down_payment_basis_points = (has_down_payment && terms.principal > cents(1_000_000)).then_some(2_500);
        let product = product(|rules| {
            match advanced {
                Some(advanced) if is_progressive => *rules = ProductRules { buy_down: rules.buy_down, ..advanced },
                other => rules.allocations.extend(other.into_iter().flat_map(|advanced| advanced.allocations)),
            }
            rules.overdue_charges.extend(late_fee.map(|amount| OverdueCharge { id: 1, amount, repeats }));
            (rules.tranches, rules.allowance) = (ON_DEMAND.filter(|_| has_tranches), Some(Allowance::Percent(100_000)));
            if is_cash {
                (rules.accounting, rules.buy_down) = (Accounting::Cash, None);
            } else {
                (rules.posts_activity, rules.capitalizes) = (posts_activity, is_progressive.then_some(Part::Fees));
            }
        });
        terms.clauses = fitted(clauses, &terms, &product.rules);
        let start = terms.disbursed_on;
        let mut loan = Loan::submit(LoanId(7), product, terms.clone(), start, start).unwrap();
        for (time, amount) in fees {
            let ordered = loan.order_charge(order(time, amount));
            assert!(ordered.is_ok() || recalculates, "{ordered:?}");
        }
        loan.approve(start, None, None).unwrap();
        loan.disburse(start, None).unwrap();
        close_through(&mut loan, terms.disbursed_on);
        loan
    }
}

prop_compose! {
    /// Some of all the steps, in any order.
    pub fn any_chain()(
        steps in subsequence(Chain::with_optional_steps(0, 0).steps, 8..=14).prop_shuffle(),
        tolerance in select(vec![0, 500, 500_000, 1_000_000]),
        charge_off_after_days in 5..60_u32,
    ) -> Chain {
        Chain { steps, ..Chain::with_optional_steps(tolerance, charge_off_after_days) }
    }
}

/// A payment of a share of the principal.
#[derive(Debug, Clone, Copy)]
pub struct Payment {
    pub kind: TransactionKind,
    pub percent: i64,
}

pub fn any_payment(most_percent: i64) -> impl Strategy<Value = Payment> {
    let kind =
        select(vec![Repayment, Repayment, Repayment, GoodwillCredit, MerchantIssuedRefund, InterestPaymentWaiver]);
    (kind, 0..most_percent).prop_map(|(kind, percent)| Payment { kind, percent })
}

/// A payment, or a tranche where the product has them.
pub fn any_movement(most_percent: i64) -> impl Strategy<Value = Payment> {
    (any_payment(most_percent), prop::bool::weighted(0.25)).prop_map(|(payment, lends)| Payment {
        kind: if lends { TransactionKind::Tranche } else { payment.kind },
        ..payment
    })
}

impl Payment {
    pub fn amount(self, loan: &Loan) -> Money {
        cents(1 + loan.terms().principal.minor() * self.percent / 100)
    }

    pub fn post(self, loan: &mut Loan, today: BusinessDate, on: BusinessDate) -> Result<TransactionId, LoanError> {
        let amount = self.amount(loan);
        match self.kind {
            TransactionKind::Tranche if loan.tranches().is_empty() => loan.at(today).pay(Repayment, on, amount),
            TransactionKind::Tranche => loan.at(today).disburse(on, Some(amount + cents(10))),
            kind => loan.at(today).pay(kind, on, amount),
        }
    }
}

/// Does one thing, or nothing if the loan refuses it.
pub fn act(loan: &mut Loan, today: BusinessDate, (action, days_back, payment): (u8, i32, Payment)) {
    let (on, amount, percent) =
        ((today - days_back).max(loan.terms().disbursed_on), payment.amount(loan), payment.percent);
    let mut changed = loan.clone();
    let earlier =
        loan.changes().transactions.iter().filter(|t| t.is_servicing()).nth(percent as usize % 4).map(|t| t.id);
    let fee = loan.deferrals().first().map(|fee| fee.transaction);
    let charge = loan.ordered_charges().take(1 + percent as usize % 4).last().map(|shares| shares.start);
    changed.at(today);
    let result = match action {
        0..=3 => payment.post(&mut changed, today, on).map(drop),
        4 => changed.add_charge(Charge::new(ChargeKind::Fee, on, amount)).map(drop),
        5 => changed.waive_charge(0).map(drop),
        6 => changed.refund_overpayment(today, loan.record().ledger.overpaid).map(drop),
        7 => earlier.map_or(Ok(()), |id| changed.reverse(id).map(drop)),
        8 => changed.defer(DeferralKind::BuyDownFee, on, amount).map(drop),
        9 => fee.map_or(Ok(()), |fee| changed.adjust_deferral(DeferralKind::BuyDownFee, fee, today, amount).map(drop)),
        10 => changed.charge_off_for(None, on, all_of(loan)).map(drop),
        11 => changed.undo(ChargeOff).map(drop),
        12 if percent < 25 => changed.write_off(on).map(drop),
        12 => changed.mark_as_fraud(percent % 2 == 0),
        13 => changed.undo(WriteOff).map(drop),
        14 => changed.add_charge(Charge::new(ChargeKind::Penalty, today + days_back * 5, amount)).map(drop),
        15 | 27 | 28 => changed.disburse(on, Some(amount)).map(drop),
        16..=19 | 38..=52 => relieve_or_sell(&mut changed, (today, on), action, payment),
        20 => changed.order_charge(order(ChargeTime::PerInstallment, ChargeAmount::Flat(2.into()))).map(drop),
        21 => {
            let accrual = ChargeAccrual { when_added: percent % 2 == 0, at_once_after_maturity: percent % 3 == 0 };
            let order = order(ChargeTime::OnDate(today + percent as i32), ChargeAmount::PercentOfPrincipal(3.into()));
            changed.order_charge(ChargeOrder { accrual, ..order }).map(drop)
        }
        22 | 23 => charge
            .map_or(Ok(()), |index| changed.adjust_charge(index, amount.min(loan.charges()[index].amount)).map(drop)),
        24 => charge.map_or(Ok(()), |index| changed.waive_charge(loan.share_to_waive(index, None)?).map(drop)),
        25 => (loan.record().particulars.reliefs.last())
            .map_or(Ok(()), |last| changed.reverse(last.transaction).map(drop)),
        26 => changed.recover(today, amount).map(drop),
        29 => changed.undo_last_disbursement(all_of(loan)).map(drop),
        30 | 31 => earlier.map_or(Ok(()), |id| changed.charge_back(id, cents(1 + amount.minor() / 4)).map(drop)),
        32 => earlier.map_or(Ok(()), |id| changed.refund_interest(id, cents(1)).map(drop)),
        33 => changed.waive_interest(on, cents(1 + loan.outstanding().interest.minor() * percent / 100)).map(drop),
        34 => changed.terminate(all_of(loan)).map(drop),
        35 => changed.undo(ContractTermination).map(drop),
        36 => {
            let moves_to = Some(today + 20).filter(|_| percent % 2 == 0);
            changed.observe(Holiday { first_day: today + 3, last_day: today + 15, moves_to }).map(drop)
        }
        _ => changed.pause_delinquency(on, on + 10).map(drop),
    };
    if result.is_ok() {
        *loan = changed;
    }
}

/// The things that give a loan new terms, more principal or another owner.
pub fn relieve_or_sell(
    loan: &mut Loan,
    (today, on): (BusinessDate, BusinessDate),
    action: u8,
    payment: Payment,
) -> Result<(), LoanError> {
    use TermsChange::*;
    let (amount, percent, few) = (payment.amount(loan), payment.percent, 1 + payment.percent as u16 % 3);
    let next_due = loan.installments().iter().map(|one| one.due_on).find(|&due_on| due_on >= on).unwrap_or(on);
    let from = if loan.terms().method.schedule == ScheduleType::Progressive { on } else { next_due };
    let income = loan.deferrals_of(DeferralKind::CapitalizedIncome).next().map(|income| income.transaction);
    let first_due_on = if on < today { on } else { today + percent as i32 % 31 };
    let re_age =
        |interest| dayend_loans::ReAge { first_due_on, installments: 1 + few, frequency: Frequency::MONTHLY, interest };
    match action {
        16 => loan.reschedule(from, &[Rate(percent.into())]),
        17 => loan.reschedule(from, &[ExtraTerms(few)]),
        18 => loan.pause_interest(on, on + percent as i32).map(drop),
        19 => loan.reschedule(next_due, &[DueDate(next_due + percent as i32)]),
        38 => loan.reschedule(
            next_due,
            &[[PrincipalGrace(few), InterestGrace(1), Installment(amount, next_due)][usize::from(few) - 1]],
        ),
        39 => loan.delete_interest_pause(0),
        40 | 41 => loan.defer(DeferralKind::CapitalizedIncome, on, amount).map(drop),
        42 => income.map_or(Ok(()), |id| {
            loan.adjust_deferral(DeferralKind::CapitalizedIncome, id, on, cents(1 + amount.minor() / 4)).map(drop)
        }),
        43 => loan.re_age(re_age(ReAgeInterest::RunsOn), None).map(drop),
        44 => loan.re_age(re_age(ReAgeInterest::Earned), None).map(drop),
        45 => loan.re_age(re_age(ReAgeInterest::Full), None).map(drop),
        46 | 47 => loan.re_amortize(action == 46).map(drop),
        48 => loan.undo(TransactionKind::ReAge).map(drop),
        49 => loan.undo(ReAmortize).map(drop),
        50 => loan.request_transfer(TransferRequest::Sale, deal("fund", today + percent as i32 % 9), false).map(drop),
        51 => loan.request_transfer(TransferRequest::Buyback, deal("", today + percent as i32 % 9), false).map(drop),
        _ => loan.take_measure(Measure::Holiday { from: today, until: today + percent as i32 }).map(drop),
    }
}

/// A loan with a past. It is closed through yesterday, if it is open.
#[derive(Clone)]
pub struct Story {
    pub loan: Loan,
    pub chain: Chain,
    pub today: BusinessDate,
}

impl std::fmt::Debug for Story {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (loan, steps) = (&self.loan, Vec::from_iter(self.chain.steps.iter().map(|step| step.name)));
        writeln!(f, "on {} by {steps:?}\n{:?}\n{:?}", self.today, loan.product().rules, loan.terms())?;
        writeln!(f, "{:?}\n{:?}\n{:?}", fees(loan), loan.amendments(), loan.record().particulars.restructurings)?;
        let mut told = loan.changes().transactions.iter().filter(|t| t.is_servicing() || t.step.is_none());
        told.try_for_each(|t| writeln!(f, "{:?} {} {} {:?}", t.kind, t.dated_on, t.booked_on, split(t.parts)))?;
        let mut installments = loan.installments().iter();
        installments.try_for_each(|one| writeln!(f, "due {} {:?} {:?}", one.due_on, split(one.due), split(one.paid)))
    }
}

prop_compose! {
    pub fn any_story()(
        mut loan in any_loan(),
        chain in prop_oneof![Just(Chain::standard()), Just(Chain::with_optional_steps(500_000, 30)), any_chain()],
        actions in prop::collection::vec((0..30_i32, (0..53_u8, prop_oneof![Just(0), 0..40], any_payment(70))), 0..12),
    ) -> Story {
        let mut today = loan.terms().disbursed_on + 1;
        for (nights, action) in actions {
            today = today + nights;
            chain.close_through(&mut loan, today - 1);
            act(&mut loan, today, action);
            // It may have reopened.
            chain.close_through(&mut loan, today - 1);
        }
        Story { loan, chain, today }
    }
}
