use dayend_loans::*;

use crate::fixture::*;

fn amounts(terms: Terms) -> Vec<(i64, i64)> {
    loan(terms).installments().iter().map(|i| (i.due.principal.minor(), i.due.interest.minor())).collect()
}

fn totals(terms: Terms) -> Vec<i64> {
    amounts(terms).iter().map(|(principal, interest)| principal + interest).collect()
}

fn due_dates(terms: Terms) -> Vec<String> {
    loan(terms).installments().iter().map(|installment| installment.due_on.to_string()).collect()
}

#[test]
fn equal_installments_on_a_declining_balance() {
    let expected = [(24_628, 1_000), (24_874, 754), (25_123, 505), (25_375, 254)];
    assert_eq!(amounts(terms(100_000, "12", 4, "2024-06-01")), expected);
}

#[test]
fn actual_days_over_a_year_of_360() {
    let mut terms = terms(10_000, "4", 3, "2024-12-23");
    terms.method.days_in_month = DaysInMonth::Actual;
    assert_eq!(amounts(terms), [(3_322, 34), (3_333, 23), (3_345, 10)]);
}

#[test]
fn an_actual_year_is_split_at_its_end() {
    let mut terms = terms(100_000_000, "10", 1, "2023-12-15");
    (terms.method.days_in_month, terms.method.days_in_year) = (DaysInMonth::Actual, DaysInYear::Actual);
    // 16 days of 365 and 15 of 366.
    assert_eq!(amounts(terms), [(100_000_000, 848_192)]);
}

#[test]
fn flat_interest_with_whole_installments() {
    let mut terms = cumulative_flat(terms(100_000, "12", 3, "2023-01-01"));
    terms.method.installment_multiple = Some(1);
    assert_eq!(amounts(terms), [(33_300, 1_000), (33_300, 1_000), (33_400, 1_000)]);
}

#[test]
fn equal_principal() {
    let mut terms = terms(100_000, "12", 3, "2023-01-01");
    terms.method.amortization = Amortization::EqualPrincipal;
    assert_eq!(amounts(terms), [(33_333, 1_000), (33_333, 667), (33_334, 333)]);
}

#[test]
fn due_dates_count_from_the_start() {
    let month_end = terms(100_000, "0", 3, "2024-01-31");
    let expected = ["2024-02-29", "2024-03-31", "2024-04-30"];
    assert_eq!(due_dates(month_end.clone()), expected);
    assert_eq!(due_dates(Terms { first_due_on: Some(date("2024-02-29")), ..month_end }), expected);
}

#[test]
fn a_long_first_period_earns_for_its_days() {
    let terms = Terms { first_due_on: Some(date("2024-03-01")), ..terms(100_000, "12", 2, "2024-01-16") };
    assert_eq!(due_dates(terms.clone()), ["2024-03-01", "2024-04-01"]);
    assert_eq!(amounts(terms)[0].1, 1_500);
}

#[test]
fn a_tie_rounds_to_the_even_cent() {
    assert_eq!(amounts(terms(250, "12", 1, "2024-01-01")), [(250, 2)]);
    assert_eq!(amounts(terms(350, "12", 1, "2024-01-01")), [(350, 4)]);
    // A twelfth of 7% has no finite decimal form, yet the interest is exactly 10.5 cents.
    assert_eq!(amounts(terms(1_800, "7", 1, "2024-01-01")), [(1_800, 10)]);
}

#[test]
fn only_a_progressive_loan_evens_out_its_last_installment() {
    let gap = |principal, schedule| {
        let mut terms = terms(principal, "24", 12, "2024-01-01");
        terms.method.schedule = schedule;
        let totals = totals(terms);
        (totals[11] - totals[10]).abs()
    };
    let gaps = (100_000..100_200).map(|p| (gap(p, ScheduleType::Cumulative), gap(p, ScheduleType::Progressive)));
    let (narrowed, kept): (Vec<_>, Vec<_>) = gaps.partition(|(plain, evened)| evened < plain);
    assert!(!narrowed.is_empty());
    assert!(narrowed.iter().all(|(plain, _)| *plain > 6));
    assert!(kept.iter().all(|(plain, evened)| plain == evened));
}

#[test]
fn rounding_up_leaves_a_smaller_last_installment() {
    let mut terms = terms(200_000, "17.09", 36, "2018-02-01");
    terms.method.rounding = InstallmentRounding::Up;
    assert_eq!(annuity_rounded_up(&terms), Ok(cents(7_140)));
    let totals = totals(terms);
    assert!(totals[..35].iter().all(|&total| total == 7_140) && totals[35] < 7_140);
}

#[test]
fn an_exact_installment_is_not_rounded_up() {
    assert_eq!(annuity_rounded_up(&terms(30_000, "0", 3, "2024-01-01")), Ok(cents(10_000)));
    assert_eq!(annuity_rounded_up(&terms(20_100, "12", 2, "2024-01-01")), Ok(cents(10_201)));
}

#[test]
fn a_given_installment_is_honoured() {
    let given = |amount| Terms { installment: Some(cents(amount)), ..terms(100_000, "12", 3, "2024-01-01") };
    assert_eq!(totals(given(30_000)), [30_000, 30_000, 42_127]);
    assert_eq!(totals(given(60_000)), [60_000, 41_410]);
    assert_eq!(totals(given(1_000)), [1_000, 1_000, 101_000]);
    let refusal = try_loan(given(999), None).unwrap_err().to_string();
    assert_eq!(refusal, "installment 9.99 does not cover the interest of 10.00 due on 2024-02-01");
}

#[test]
fn absurd_terms_are_refused_by_field() {
    let refusal = |terms| try_loan(terms, None).unwrap_err().to_string();
    assert!(refusal(terms(0, "5", 3, "2024-01-01")).starts_with("principal"));
    assert!(refusal(terms(100, "-1", 3, "2024-01-01")).starts_with("annual_rate"));
    assert!(refusal(terms(100, "1001", 3, "2024-01-01")).starts_with("annual_rate"));
    assert!(refusal(terms(100, "5", 0, "2024-01-01")).starts_with("repayments"));
    assert!(refusal(terms(100, "5", 60_000, "2024-01-01")).starts_with("repayments"));
    assert!(refusal(terms(100, "5", 2_000, "2124-01-01")).starts_with("repayments would end after 2199-12-31"));
    assert!(refusal(terms(Money::LIMIT.minor(), "1000", 2_000, "2024-01-01")).contains("exceeds the limit"));
    assert!("9999-01-01".parse::<BusinessDate>().is_err());
}

#[test]
fn amounts_keep_to_the_currencys_decimals() {
    let money = |code, amount: &str| Currency::from_iso(code).unwrap().money("amount", amount.parse().unwrap());
    assert_eq!(money("JPY", "1500.00"), Ok(cents(1_500)));
    assert_eq!(money("kwd", "1.234"), Ok(cents(1_234)));
    assert_eq!(money("USD", "1.234").unwrap_err().to_string(), "amount 1.234 has more than the 2 decimals of USD");
    assert!(money("USD", "79228162514264337593543950335").is_err());
}

#[test]
fn frequencies_are_read_as_written() {
    let read = |text: &str| text.parse::<Frequency>().ok();
    assert_eq!(read("Monthly"), Some(Frequency::Months(1)));
    assert_eq!(read("bi-weekly"), Some(Frequency::Weeks(2)));
    assert_eq!(read("every 15 days"), Some(Frequency::Days(15)));
    assert_eq!(read("bimonthly"), None);
    assert_eq!(read("0 days"), None);
}
