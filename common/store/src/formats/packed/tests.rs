//! The bytes of each format stay as they are.

use std::sync::Arc;

use dayend_loans::*;
use rust_decimal::Decimal;

use super::*;

fn day(text: &str) -> BusinessDate {
    text.parse().unwrap()
}

/// Has an installment of each course.
fn loan() -> Loan {
    let accounts = crate::standard::standard_accounts();
    let product = Product {
        id: ProductId(1),
        name: "test".into(),
        rules: ProductRules {
            buy_down: Some(BuyDownRules { income: Part::Fees, paid_by_merchant: true }),
            ..ProductRules::default()
        },
        ranges: vec![],
        accounts,
    };
    let terms = Terms {
        currency: Currency::from_iso("EUR").unwrap(),
        principal: Money::from_minor(100_000),
        annual_rate_percent: Decimal::new(1_200, 2),
        repayments: 4,
        frequency: Frequency::MONTHLY,
        disbursed_on: day("2024-06-01"),
        counted_from: None,
        clauses: Clauses::default(),
        first_due_on: None,
        installment: None,
        method: Method::default(),
        edition: Edition::First,
    };
    let mut loan = Loan::disbursed(LoanId(1), Arc::new(product), terms, day("2024-06-01")).unwrap();
    for (on, amount) in [("2024-07-01", 25_628), ("2024-08-05", 25_628), ("2024-08-20", 1_000)] {
        loan.at(day(on)).pay(TransactionKind::Repayment, day(on), Money::from_minor(amount)).unwrap();
    }
    loan.add_charge(Charge::new(ChargeKind::Fee, day("2024-08-21"), Money::from_minor(500))).unwrap();
    loan.defer(DeferralKind::BuyDownFee, day("2024-06-01"), Money::from_minor(900)).unwrap();
    loan.pause_delinquency(day("2024-09-01"), day("2024-09-09")).unwrap();
    loan
}

fn record() -> LoanRecord {
    loan().record().clone()
}

const FORMAT_1: &[u8] = &[
    1, 3, 69, 85, 82, 2, 192, 154, 12, 224, 18, 2, 4, 2, 1, 198, 182, 2, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 4, 60,
    208, 15, 184, 144, 3, 1, 62, 235, 3, 0, 2, 8, 62, 241, 3, 0, 3, 232, 7, 0, 0, 232, 7, 232, 7, 0, 0, 0, 0, 0, 208,
    15, 0, 0, 60, 245, 3, 2, 0, 1, 0, 232, 183, 2, 232, 7, 0, 0, 0, 0, 230, 183, 2, 8, 4, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0,
    1, 254, 183, 2, 142, 184, 2, 0, 0, 1, 142, 137, 122, 198, 182, 2, 136, 14, 0, 0, 0, 0, 0,
];

/// What follows those bytes.
const ADDED_IN_FORMAT_2: &[u8] = &[1, 1, 230, 183, 2, 1, 1, 2, 30, 1, 0, 0, 0, 0, 0, 196, 182, 2, 0, 1, 162, 1, 0];

const AMENDED: &[u8] = &[
    2, 3, 69, 85, 82, 2, 192, 154, 12, 224, 18, 2, 4, 2, 1, 198, 182, 2, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 5, 60,
    208, 15, 184, 144, 3, 1, 62, 235, 3, 0, 2, 8, 80, 179, 3, 119, 3, 232, 7, 0, 0, 232, 7, 232, 7, 0, 0, 0, 0, 0, 208,
    15, 0, 0, 60, 155, 6, 155, 199, 1, 0, 62, 137, 1, 74, 0, 1, 0, 232, 183, 2, 232, 7, 0, 0, 0, 0, 230, 183, 2, 8, 5,
    0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 254, 183, 2, 142, 184, 2, 0, 0, 1, 142, 137, 122, 198, 182, 2, 136, 14, 0, 0, 0,
    0, 0, 0, 1, 230, 183, 2, 1, 0, 0, 0, 0, 196, 182, 2, 0, 1, 162, 1, 1, 0, 1, 4, 0, 130, 183, 2, 232, 128, 3, 208,
    15, 1, 192, 183, 2, 212, 132, 3, 228, 11, 2, 254, 183, 2, 198, 136, 3, 242, 7, 3, 186, 184, 2, 190, 140, 3, 252, 3,
    3, 0, 242, 183, 2, 0, 130, 1, 1, 240, 183, 2, 14, 1, 254, 183, 2, 1, 144, 184, 2, 240, 183, 2, 14, 2, 128, 184, 2,
    2, 1, 240, 183, 2, 14, 3, 0, 1, 14, 3, 0, 184, 144, 3, 1, 2, 192, 143, 3, 1, 3, 164, 200, 1, 1, 2, 192, 183, 2, 4,
    240, 183, 2, 1, 130, 1, 1, 0, 0, 0, 0, 0, 0, 0,
];

const EVENTFUL: &[u8] = &[
    2, 3, 69, 85, 82, 2, 160, 141, 6, 224, 18, 2, 4, 2, 1, 198, 182, 2, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0, 0, 1, 232, 7, 1,
    5, 0, 0, 144, 78, 3, 0, 0, 144, 78, 0, 0, 0, 0, 0, 0, 0, 0, 200, 76, 1, 200, 183, 2, 60, 0, 136, 102, 2, 70, 20, 0,
    167, 133, 1, 2, 50, 42, 246, 16, 166, 148, 2, 3, 0, 0, 198, 156, 1, 246, 16, 0, 0, 0, 0, 0, 0, 0, 188, 173, 1, 0,
    18, 220, 2, 174, 221, 2, 3, 0, 0, 0, 0, 0, 0, 0, 20, 0, 0, 0, 0, 0, 3, 0, 198, 182, 2, 144, 3, 1, 6, 0, 0, 0, 198,
    182, 2, 0, 0, 150, 183, 2, 144, 3, 1, 6, 0, 0, 0, 198, 182, 2, 0, 0, 250, 183, 2, 144, 3, 1, 6, 0, 0, 0, 198, 182,
    2, 0, 5, 0, 0, 0, 1, 3, 170, 14, 152, 180, 1, 5, 130, 183, 2, 152, 180, 1, 192, 183, 2, 198, 156, 1, 200, 183, 2,
    221, 208, 2, 210, 183, 2, 170, 14, 254, 183, 2, 169, 14, 0, 1, 1, 198, 182, 2, 192, 154, 12, 198, 182, 2, 1, 198,
    182, 2, 192, 154, 12, 0, 0, 0, 0, 0, 0, 1, 1, 210, 183, 2, 3, 5, 1, 4, 0, 0, 0, 0, 0, 0, 5, 1, 4, 0, 0, 0, 1, 0, 0,
    5, 1, 4, 0, 0, 0, 2, 0, 0, 0, 196, 182, 2, 0, 1, 142, 1, 1, 1, 0, 1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 198,
    182, 2, 0, 0, 1, 100, 0, 1, 5, 0, 198, 182, 2, 144, 78, 0, 1, 130, 183, 2, 160, 141, 6, 0, 2, 192, 183, 2, 160,
    141, 6, 0, 3, 254, 183, 2, 160, 141, 6, 0, 4, 186, 184, 2, 160, 141, 6, 0, 0, 0, 0, 1, 8, 1, 2, 150, 195, 2, 1, 1,
    150, 183, 2, 0, 240, 165, 3, 1, 3, 0, 198, 182, 2, 160, 141, 6, 1, 198, 182, 2, 2, 1, 150, 183, 2, 224, 212, 3, 1,
    150, 183, 2, 8, 2, 250, 183, 2, 200, 1, 0, 1, 6, 1, 4, 0, 0, 0, 1, 1, 3, 246, 16, 0, 0, 1, 210, 183, 2, 16, 2, 14,
    12, 16, 12, 1, 6, 1, 18, 20, 1, 3, 20, 0, 20, 1, 210, 183, 2, 1, 254, 183, 2, 22, 0, 1, 210, 19, 0, 0, 0, 0, 0, 5,
    0, 1, 129, 128, 2, 2, 3, 0,
];

const RELIEVED: &[u8] = &[
    2, 3, 69, 85, 82, 2, 192, 154, 12, 224, 18, 2, 4, 2, 1, 198, 182, 2, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 4, 60,
    0, 0, 3, 200, 1, 0, 0, 0, 200, 1, 0, 0, 0, 0, 0, 200, 1, 0, 1, 140, 183, 2, 10, 0, 0, 1, 18, 200, 23, 240, 203, 6,
    3, 144, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 28, 1, 1, 3, 144, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 208,
    182, 2, 232, 7, 0, 0, 0, 0, 198, 182, 2, 6, 4, 0, 0, 0, 0, 184, 144, 3, 0, 0, 1, 0, 0, 0, 0, 1, 132, 137, 122, 198,
    182, 2, 144, 78, 1, 134, 137, 122, 198, 182, 2, 200, 1, 0, 0, 0, 0, 1, 1, 140, 183, 2, 1, 0, 0, 0, 0, 196, 182, 2,
    0, 1, 72, 1, 0, 1, 4, 0, 130, 183, 2, 192, 154, 12, 0, 1, 192, 183, 2, 192, 154, 12, 0, 2, 254, 183, 2, 192, 154,
    12, 0, 3, 186, 184, 2, 192, 154, 12, 0, 1, 0, 204, 182, 2, 3, 210, 182, 2, 198, 182, 2, 10, 1, 0, 1, 24, 3, 0, 186,
    164, 3, 1, 1, 202, 178, 4, 1, 4, 240, 203, 6, 0, 5, 198, 182, 2, 0, 144, 78, 202, 182, 2, 2, 210, 182, 2, 3, 130,
    183, 2, 5, 140, 183, 2, 1, 0, 0, 0, 0, 1, 2, 18, 1, 1, 24, 0, 158, 183, 2, 2, 1, 2, 2, 1, 140, 183, 2, 1, 158, 183,
    2, 1, 2, 4, 24, 1, 3, 1, 98, 1, 4, 200, 23, 1, 5, 198, 23, 0, 2, 0, 4, 144, 3, 0, 5, 144, 3, 1, 1, 22, 1, 12, 130,
    183, 2, 0, 0, 200, 1, 0, 1, 1, 1, 8, 2, 1, 84, 0, 4, 102, 117, 110, 100, 0, 1, 49, 198, 182, 2, 42, 1, 1, 0, 0,
    198, 182, 2, 1, 138, 183, 2, 0, 1, 84, 0, 4, 102, 117, 110, 100, 0, 1, 49, 198, 182, 2, 42, 1, 1, 2, 0, 140, 183,
    2, 0, 1, 16, 14, 208, 232, 12, 170, 16, 160, 6, 0, 0, 4, 0, 1, 4, 5, 0,
];

fn read(bytes: &[u8]) -> Result<LoanRecord, StoreError> {
    unpack(LoanId(1), record().state, Money::ZERO, bytes)
}

fn format_2() -> Vec<u8> {
    [&[2], &FORMAT_1[1..], ADDED_IN_FORMAT_2].concat()
}

#[test]
fn format_1_stays_as_it_is() {
    let mut record = record();
    record.ledger.latest_on = None;
    record.posting_days = PostingDays { earlier: vec![], since: record.terms.disbursed_on, until: None };
    assert_eq!(read(FORMAT_1).unwrap(), record);
}

#[test]
fn format_2_stays_as_it_is() {
    let mut record = record();
    record.terms.edition = Edition::Second;
    record.charges[0].origin = Origin::Share(ChargeAmount::PercentOfPrincipal(Decimal::new(15, 1)).into());
    assert_eq!(pack(&record).unwrap(), format_2());
    assert_eq!(read(&format_2()).unwrap(), record);

    record.charges[0].origin =
        Origin::Late { installment: InstallmentId(1), charged_on: record.ledger.latest_on, was_accrued: true };
    let late = pack(&record).unwrap();
    assert!(late.ends_with(&[&[1, 2, 1, 230, 183, 2, 1], &ADDED_IN_FORMAT_2[12..]].concat()), "{late:?}");
    assert_eq!(read(&late).unwrap(), record);
}

#[test]
fn ordered_charges_and_their_reliefs_come_back_as_they_were() {
    let mut loan = loan();
    let caps = Caps { min: Some(Decimal::new(150, 2)), max: Some(Decimal::TEN) };
    let price = Price { amount: ChargeAmount::PercentOfInterest(Decimal::new(25, 0)), caps };
    let (kind, time, accrual) = (ChargeKind::Fee, ChargeTime::PerInstallment, ChargeAccrual::default());
    let order = ChargeOrder { kind, time, price, definition: 3, external_id: Some("fee-1".into()), accrual };
    let first = loan.order_charge(order).unwrap();
    loan.waive_charge(first + 3).unwrap();
    loan.adjust_charge(first, Money::from_minor(120)).unwrap();
    let mut record = loan.record().clone();
    (record.charges[0].origin, record.charges[0].accrues_early) = (Origin::AtDisbursement(price), true);
    assert_eq!(record.particulars.reliefs.len(), 2);
    assert_eq!(unpack(LoanId(1), record.state.clone(), Money::ZERO, &pack(&record).unwrap()).unwrap(), record);
}

#[test]
fn amendments_stay_as_they_are() {
    let mut loan = loan();
    loan.at(day("2024-08-25"));
    loan.reschedule(day("2024-08-26"), &[TermsChange::Rate(Decimal::new(65, 1))]).unwrap();
    loan.reschedule(day("2024-09-01"), &[TermsChange::DueDate(day("2024-09-10"))]).unwrap();
    loan.reschedule(day("2024-09-02"), &[TermsChange::ExtraTerms(1)]).unwrap();
    assert_eq!(pack(loan.record()).unwrap(), AMENDED);
    assert_eq!(&unpack(LoanId(1), loan.state().clone(), Money::ZERO, AMENDED).unwrap(), loan.record());
}

/// Has a later down payment, a tranche's fee, a chargeback, refunded and waived interest, and is terminated.
fn eventful() -> Loan {
    let (plain, start) = (loan(), day("2024-06-01"));
    let rules = ProductRules {
        allocations: vec![Allocation::STANDARD],
        tranches: Some(TrancheRules { most: 3, are_planned: true, most_outstanding: None }),
        refunds_interest_with: vec![TransactionKind::PayoutRefund],
        chargeback_order: Some([Part::Interest, Part::Fees, Part::Penalties, Part::Principal]),
        ..ProductRules::default()
    };
    let mut terms = Terms { edition: Edition::Second, ..plain.terms().clone() };
    (terms.method.recalculates, terms.method.down_payment_basis_points) = (true, Some(1_000));
    (terms.clauses.counts_from_submission, terms.clauses.grace.interest_payment, terms.clauses.rest) =
        (true, 1, Rest::DueDates);
    let line =
        |days, amount| PlannedTranche { number: None, expected_on: start + days, amount: Money::from_minor(amount) };
    let overrides = Overrides { tolerance: Some(Money::from_minor(50)), ..Overrides::default() };
    let submission =
        Submission { tranches: vec![line(0, 50_000), line(40, 30_000), line(90, 100)], overrides, ..start.into() };
    let product = Arc::new(Product { rules, ..Product::clone(plain.product()) });
    let mut loan = Loan::submit(LoanId(1), product, terms, submission, start).unwrap();
    let (price, kind, accrual) = (ChargeAmount::Flat(Decimal::TWO).into(), ChargeKind::Fee, ChargeAccrual::default());
    let time = ChargeTime::PerTranche(price);
    loan.order_charge(ChargeOrder { kind, time, price, definition: 3, external_id: None, accrual }).unwrap();
    loan.approve(start, None, None).unwrap();
    loan.disburse(start, None).unwrap();
    loan.pay(TransactionKind::PayoutRefund, start, Money::from_minor(100)).unwrap();
    loan.at(start + 70).disburse(start + 40, None).unwrap();
    let refund = loan.pay(TransactionKind::PayoutRefund, start + 65, Money::from_minor(30_000)).unwrap();
    loan.charge_back(refund, Money::from_minor(2_000)).unwrap();
    loan.waive_interest(start + 70, Money::from_minor(10)).unwrap();
    loan.terminate(Vec::new()).unwrap();
    loan
}

#[test]
fn tranches_refunds_and_an_early_end_stay_as_they_are() {
    let loan = eventful();
    assert_eq!(
        &unpack(LoanId(1), loan.state().clone(), Money::ZERO, &pack(loan.record()).unwrap()).unwrap(),
        loan.record()
    );
    assert_eq!(pack(loan.record()).unwrap(), EVENTFUL);
}

/// Has a financed fee with an adjustment, activities, a pause, a re-amortization, a re-age and an owner.
fn relieved() -> Loan {
    let (plain, start) = (loan(), day("2024-06-01"));
    let (capitalizes, allowance) = (Some(Part::Fees), Some(Allowance::Flat(100)));
    let rules = ProductRules { capitalizes, allowance, posts_activity: true, ..ProductRules::default() };
    let product = Arc::new(Product { rules, ..Product::clone(plain.product()) });
    let mut terms = Terms { edition: Edition::Second, ..plain.terms().clone() };
    terms.method.recalculates = true;
    let mut loan = Loan::disbursed(LoanId(1), product, terms, start).unwrap();
    let (kind, today) = (DeferralKind::CapitalizedIncome, start + 35);
    let fee = loan.defer_as(Some(4), kind, start, Money::from_minor(5_000)).unwrap();
    loan.adjust_deferral(kind, fee, start, Money::from_minor(100)).unwrap();
    loan.add_charge(Charge::new(ChargeKind::Fee, start + 5, Money::from_minor(500))).unwrap();
    loan.pause_interest(start + 3, start + 6).unwrap();
    let terms = SettlementTerms { account: AccountId(21), takes_earned_interest: true, settles_at_end: true };
    let (external_id, owner, price_ratio) = ("T".into(), "fund".into(), "1".into());
    let deal = Deal { external_id, group: None, owner, previous_owner: None, price_ratio, settles_on: start, terms };
    loan.request_transfer(TransferRequest::Sale, deal, false).unwrap();
    let night = steps::Night { day: today - 1, settings: steps::StepSettings::default() };
    steps::DEFAULT_CHAIN[7..]
        .iter()
        .filter(|step| !step.name.ends_with("AMORTIZATION"))
        .for_each(|step| (step.run)(loan.at(today), &night).unwrap());
    loan.re_amortize(true).unwrap();
    let (first_due_on, frequency, interest) = (today + 9, Frequency::Weeks(2), ReAgeInterest::Full);
    loan.re_age(ReAge { first_due_on, installments: 2, frequency, interest }, None).unwrap();
    loan
}

#[test]
fn financed_fees_restructurings_and_sales_stay_as_they_are() {
    let loan = relieved();
    let amortized = loan.deferrals()[0].amortized;
    assert_eq!(pack(loan.record()).unwrap(), RELIEVED);
    assert_eq!(&unpack(LoanId(1), loan.state().clone(), amortized, RELIEVED).unwrap(), loan.record());
}

#[test]
fn an_opening_stays_as_it_is() {
    let (plain, on) = (loan(), day("2024-08-10"));
    let mut loan = Loan::disbursed(LoanId(1), plain.product().clone(), plain.terms().clone(), on + 1).unwrap();
    let principal = Money::from_minor(30_000);
    loan.take_balances(on, Balances { principal, lateness: Lateness::Current, ..Balances::default() }).unwrap();
    dayend_loans::steps::cut_over(&mut loan, on, AccountId(21), Default::default()).unwrap();
    let packed = pack(loan.record()).unwrap();
    assert_eq!(&unpack(LoanId(1), loan.state().clone(), Money::ZERO, &packed).unwrap(), loan.record());
    assert_eq!(
        packed[packed.len() - 22..],
        [1, 210, 183, 2, 6, 4, 42, 2, 4, 224, 212, 3, 6, 174, 1, 1, 2, 164, 192, 2, 0, 0]
    );
}

#[test]
fn damaged_bytes_never_panic_and_cut_ones_are_refused() {
    for whole in [FORMAT_1.to_vec(), format_2(), AMENDED.to_vec(), EVENTFUL.to_vec(), RELIEVED.to_vec()] {
        for position in 0..whole.len() {
            assert!(read(&whole[..position]).is_err());
            for byte in [0x00, 0x7f, 0xff] {
                let mut damaged = whole.clone();
                damaged[position] = byte;
                let _ = read(&damaged);
            }
        }
    }
}
