//! 1,200.00 at 12% for three months from 1 January, offered on 10 January for the 21st.

use dayend_loans::TransferRequest::*;
use dayend_loans::TransferStatus::{Active, Cancelled, Declined, Pending};
use dayend_loans::*;

use crate::fixture::*;

fn offered(takes_earned_interest: bool) -> Loan {
    let (mut loan, mut deal) = (loan(terms(120_000, "12", 3, "2025-01-01")), deal("fund", date("2025-01-21")));
    deal.terms.takes_earned_interest = takes_earned_interest;
    close_nightly_through(&mut loan, "2025-01-09");
    loan.at(date("2025-01-10")).request_transfer(Sale, deal, false).unwrap();
    loan
}

fn stages(loan: &Loan) -> Vec<(TransferStatus, Option<TransferReason>)> {
    loan.transfers().iter().map(|one| (one.status, one.reason)).collect()
}

#[test]
fn a_sale_settles_in_its_night_and_passes_through_the_transfer_account() {
    for (takes_earned_interest, interest) in [(false, 2_408), (true, 774)] {
        let mut loan = offered(takes_earned_interest);
        close_through(&mut loan, date("2025-01-20"));
        assert_eq!(loan.owner(), None);
        close_through(&mut loan, date("2025-01-22"));
        assert_eq!((loan.owner(), stages(&loan)), (Some("fund"), vec![(Pending, None), (Active, None)]));

        let [.., last_own, sale, first_sold] = &loan.changes().transactions[..] else { panic!() };
        assert_eq!([last_own, first_sold].map(|accrual| loan.owner_at(accrual.id)), [None, Some("fund")]);
        let lines = Vec::from_iter(
            loan.entry_of(sale).transfers().iter().map(|one| (one.debit, one.credit, one.amount.minor())),
        );
        let there_and_back =
            |purpose, amount| [(PASSING, ACCOUNTS[purpose], amount), (ACCOUNTS[purpose], PASSING, amount)];
        assert_eq!(
            lines,
            [there_and_back(Purpose::Portfolio, 120_000), there_and_back(Purpose::InterestReceivable, interest)]
                .concat()
        );
        assert_sound(&loan);
    }
}

#[test]
fn a_sale_recognizes_what_is_deferred_and_a_buyback_ends_the_ownership() {
    let (mut loan, today) = (offered(false), date("2025-01-25"));
    loan.defer(DeferralKind::BuyDownFee, date("2025-01-10"), cents(5_000)).unwrap();
    close_through(&mut loan, today - 1);
    assert_eq!(balance(&loan, Purpose::BuyDownIncome), -5_000);
    loan.at(today).request_transfer(Buyback, deal("", today + 1), false).unwrap();
    close_through(&mut loan, today + 3);
    assert_eq!((loan.owner(), balance(&loan, Purpose::DeferredIncome)), (None, 0));
    assert_sound(&loan);
}

#[test]
fn a_request_that_has_lost_its_point_posts_nothing() {
    let mut same_day = offered(false);
    same_day.request_transfer(Buyback, deal("", date("2025-01-21")), false).unwrap();
    close_through(&mut same_day, date("2025-01-21"));
    assert_eq!(stages(&same_day)[2..], [(Cancelled, Some(TransferReason::SamedayTransfers)); 2]);

    let mut paid = offered(false);
    pay(&mut paid, "2025-01-10", 122_408);
    assert_eq!(stages(&paid)[1..], [(Declined, Some(TransferReason::BalanceZero))]);

    let mut cancelled = offered(false);
    cancelled.cancel_transfer(0).unwrap();
    close_through(&mut cancelled, date("2025-01-22"));
    for loan in [same_day, paid, cancelled] {
        assert_eq!((loan.owner(), posted(&loan, TransactionKind::OwnerTransfer)), (None, vec![]));
    }
}

#[test]
fn a_delayed_settlement_goes_through_an_intermediary() {
    let (mut loan, today) = (loan(terms(120_000, "12", 3, "2025-01-01")), date("2025-01-01"));
    assert!(loan.request_transfer(Sale, deal("fund", today), true).is_err());
    for (request, owner, day) in [(IntermediarySale, "broker", today), (Sale, "fund", today + 1)] {
        loan.at(day).request_transfer(request, deal(owner, day), true).unwrap();
        close_through(&mut loan, day);
        assert_eq!(loan.owner(), Some(owner));
    }
    assert_eq!(loan.transfers().last().unwrap().parties(), [Some("broker"), Some("fund")]);
}
