use std::collections::BTreeMap;

use dayend_loans::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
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
    fn any_terms(most_repayments: u16)(
        currency in select(vec!["JPY", "EUR", "KWD"]),
        principal in prop_oneof![1..200_i64, 1_000..1_000_000_000_i64],
        rate in prop_oneof![Just(0), 1..9_000_i64],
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
            first_due_on: first_period_days.map(|days| disbursed_on + days),
            installment: None,
            method,
        }
    }
}

prop_compose! {
    fn any_loan()(
        terms in any_terms(8),
        amount in select(vec![
            ChargeAmount::Flat(3.into()),
            ChargeAmount::PercentOfInstallment(2.into()),
            ChargeAmount::PercentOfPrincipal(5.into()),
            ChargeAmount::PercentOfInterest(10.into()),
        ]),
        repeats in select(vec![None, Some(Frequency::Weeks(1))]),
    ) -> Loan {
        loan_with_late_fee(terms, amount, repeats)
    }
}

/// After some nights, a payment of a share of the principal, or a fee, dated some days back.
#[derive(Debug, Clone)]
struct Happening {
    nights: i32,
    days_back: i32,
    percent: i64,
    is_fee: bool,
}

fn any_history() -> impl Strategy<Value = Vec<Happening>> {
    let happening = (0..40, prop_oneof![Just(0), 0..30], 1..50_i64, prop::bool::weighted(0.2))
        .prop_map(|(nights, days_back, percent, is_fee)| Happening { nights, days_back, percent, is_fee });
    prop::collection::vec(happening, 0..8)
}

/// Returns the business date at the end.
fn live_through(loan: &mut Loan, history: &[Happening]) -> BusinessDate {
    let disbursed_on = loan.terms().disbursed_on;
    let mut today = disbursed_on + 1;
    close_through(loan, disbursed_on);
    for happening in history {
        today = today + happening.nights;
        close_through(loan, today - 1);
        let on = (today - happening.days_back).max(disbursed_on);
        let amount = cents(1 + loan.terms().principal.minor() * happening.percent / 100);
        if happening.is_fee {
            loan.add_charge(Charge::new(ChargeKind::Fee, on, amount)).unwrap();
        } else {
            loan.at(today).pay(TransactionKind::Repayment, on, amount).unwrap();
        }
    }
    today
}

fn balances(loan: &Loan) -> BTreeMap<AccountId, i64> {
    assert!(loan.changes().events.iter().all(|raised| dayend_loans::Event::NAMES.contains(&raised.event.name())));
    let mut balances = BTreeMap::new();
    for transaction in &loan.changes().transactions {
        let entry = JournalEntry::new(&ACCOUNTS, transaction.movement());
        assert!(entry.transfers().iter().all(|transfer| transfer.amount.is_positive()));
        for (account, amount) in entry.lines() {
            *balances.entry(account).or_default() += amount.minor();
        }
    }
    balances.retain(|_, balance| *balance != 0);
    balances
}

fn balance(loan: &Loan, account: AccountId) -> i64 {
    balances(loan).get(&account).copied().unwrap_or(0)
}

fn scheduled(loan: &Loan) -> Parts {
    loan.installments().iter().map(|installment| installment.due).sum()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(20_180_302), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_schedule_repays_its_principal(terms in any_terms(120)) {
        let loan = loan(terms.clone());
        prop_assert_eq!(scheduled(&loan).principal, terms.principal);
        prop_assert!(loan.installments().iter().all(|i| split(i.due).iter().all(|&part| part >= 0)));
        prop_assert!(loan.installments().is_sorted_by(|earlier, later| earlier.due_on < later.due_on));
        prop_assert!(!terms.annual_rate_percent.is_zero() || scheduled(&loan).interest.is_zero());
    }

    #[test]
    fn the_accruals_of_a_life_equal_its_interest(terms in any_terms(12)) {
        let mut loan = loan(terms);
        let maturity = loan.installments().last().unwrap().due_on;
        close_nightly_through(&mut loan, &(maturity + 3).to_string());
        let accruals = posted(&loan, TransactionKind::Accrual);
        prop_assert_eq!(accruals.iter().map(|(_, split)| split[1]).sum::<i64>(), scheduled(&loan).interest.minor());
        prop_assert!(accruals.iter().all(|(on, split)| *on <= maturity && split[1] > 0));
        prop_assert_eq!(posted(&loan, TransactionKind::AccrualAdjustment), []);
    }

    #[test]
    fn the_journal_balances_and_follows_the_loan(mut loan in any_loan(), history in any_history()) {
        live_through(&mut loan, &history);
        prop_assert_eq!(balances(&loan).values().sum::<i64>(), 0);
        prop_assert_eq!(balance(&loan, ACCOUNTS[Purpose::Portfolio]), loan.outstanding().principal.minor());
        prop_assert_eq!(balance(&loan, ACCOUNTS[Purpose::InterestIncome]), -loan.state().interest_accrued.minor());
        prop_assert_eq!(balance(&loan, ACCOUNTS[Purpose::Overpayments]), -loan.record().ledger.overpaid.minor());
    }

    #[test]
    fn a_repaid_loan_leaves_nothing_receivable(mut loan in any_loan(), history in any_history()) {
        let today = live_through(&mut loan, &history);
        let owed = loan.pay_off_amount(today).unwrap().total();
        loan.at(today).pay(TransactionKind::Repayment, today, owed + cents(1)).unwrap();
        for account in [ACCOUNTS[Purpose::Portfolio], ACCOUNTS[Purpose::InterestReceivable], ACCOUNTS[Purpose::FeesReceivable]] {
            prop_assert_eq!(balance(&loan, account), 0);
        }
        prop_assert_eq!(balance(&loan, ACCOUNTS[Purpose::InterestIncome]), -scheduled(&loan).interest.minor());
    }

    #[test]
    fn catching_up_posts_what_the_nights_would(mut loan in any_loan(), history in any_history(), days in 1..90) {
        let today = live_through(&mut loan, &history);
        // Each night starts from what the one before stored.
        let mut ledger = loan.changes().transactions.clone();
        let mut record = loan.record().clone();
        for night in 0..days {
            let payments = ledger.iter().filter(|t| t.is_servicing()).cloned().collect();
            let mut nightly = Loan::restore(record, loan.product().clone()).with_history(payments);
            close_through(&mut nightly, today + night);
            ledger.extend(nightly.changes().transactions.iter().cloned());
            record = nightly.record().clone();
        }
        close_through(&mut loan, today + (days - 1));
        prop_assert_eq!(&loan.changes().transactions, &ledger);
        prop_assert_eq!(loan.record(), &record);
    }

    #[test]
    fn a_late_first_close_earns_what_the_nights_would(terms in any_terms(8), days in 0..300) {
        let (mut nightly, mut at_once) = (loan(terms.clone()), loan(terms.clone()));
        let target = terms.disbursed_on + days;
        close_nightly_through(&mut nightly, &target.to_string());
        close_through(&mut at_once, target);
        prop_assert_eq!(balances(&nightly), balances(&at_once));
    }

    #[test]
    fn the_order_in_which_payments_arrive_does_not_matter(
        terms in any_terms(8),
        payments in prop::collection::btree_map(0..200, 1..40_i64, 1..6),
    ) {
        let today = terms.disbursed_on + 200;
        let pay_all = |payments: &mut dyn Iterator<Item = (&i32, &i64)>| {
            let mut loan = loan(terms.clone());
            for (day, percent) in payments {
                loan.at(today).pay(TransactionKind::Repayment, terms.disbursed_on + *day, cents(1 + terms.principal.minor() * percent / 100)).unwrap();
            }
            (loan.installments().to_vec(), posted(&loan, TransactionKind::Repayment), balances(&loan))
        };
        prop_assert_eq!(pay_all(&mut payments.iter()), pay_all(&mut payments.iter().rev()));
    }
}
