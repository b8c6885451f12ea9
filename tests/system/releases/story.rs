//! A small lender's first week, which leaves one of everything that can be stored.

use serde_json::{Value, json};

use super::witness::{ALLOWED, Witness};
use crate::harness::{MockService, Moments, PASSWORD, Reaction, wait_for};

/// The imported ones, the applications, and the one that never gets through its first close.
pub const LOANS: i64 = 26;

const IMPORTED: &str = "\
external_id,borrower,principal,annual_rate,repayments,disbursed_on,currency,product,first_due_on,installment,paid,buy_down_fee,grade,score
plain,Borrower Ø,1200,12,3,2024-01-01,EUR,standard,,,,,A,710.5
seasoned,,5000,9.99,6,2023-10-15,USD,us-consumer,,857.79,1715.58,,B,640
late,,1200,12,3,2023-12-20,EUR,fees,,,,,D,
recalculating,,900,12,4,2023-12-10,EUR,daily,,,,,A,
merchant,,1000,7,3,2024-01-01,EUR,merchant,,,,50,A,
charged-off,,1000,7,3,2024-01-01,EUR,merchant,,,,30,D,
written-off,,150,7,2,2024-01-01,EUR,merchant,,,,9,D,
overpaid,,300,0,2,2024-01-01,JPY,standard,,,,,A,
remainder,,1200,12,3,2024-01-01,EUR,standard,,,,,A,
flat,,900.500,18,3,2023-12-28,KWD,flat,,,,,C,
thirty-over-365,,10000,12,3,2024-01-01,EUR,of-365,,,,,A,
two-weekly,,10000,12,4,2024-01-01,EUR,two-weekly,,,,,A,
in-hundreds,,480,0,5,2024-01-01,EUR,hundreds,,,,,A,
long-first-period,,100000,400,24,2024-01-01,EUR,standard,2024-03-01,,,,A,
tie,,150,7,2,2024-01-01,EUR,standard,,,,,A,
bounced,,1200,12,3,2024-01-01,EUR,cumulative,,,,,B,
paid-before-charge-off,,1200,12,3,2024-01-01,EUR,standard,,,,,B,
recalculating-365,,900,12,3,2023-12-10,EUR,daily-365,,,,,A,
";
const LAST: &str = "external_id,principal,annual_rate,repayments,disbursed_on\nunknown,600,12,3,2024-01-05\n";
const PAYMENTS: &str = "external_id,amount,paid_on,reference\nplain,408.03,2024-02-01,bank-1\n";

const CATALOG: &str = r#"
dayend date set 2024-01-30
dayend products add fees --late-fee 5% --late-fee-repeats weekly --grace-days 2
dayend products add daily --recalculate --late-fee 3
dayend products add daily-365 --recalculate --days-in-year 365
dayend products add merchant --buy-down interest
dayend products add flat --schedule cumulative --interest flat --amortization equal-principal --days-in-month actual --days-in-year actual --late-fee '2% of principal'
dayend products add of-365 --days-in-year 365
dayend products add two-weekly --schedule cumulative --frequency '2 weeks' --interest-period per-repayment --days-in-month actual --days-in-year 364
dayend products add hundreds --installment-multiple 250 --late-fee '1% of interest'
dayend products add cumulative --schedule cumulative --frequency '30 days'
dayend products add-charge statement 2.50
dayend products add-charge arrangement '1% of principal'
dayend products add-charge breach 7 --penalty
POST /offices {"name": "North", "parentId": 1, "openingDate": "2020-01-01", "externalId": "north"}
POST /clients {"officeId": 2, "fullname": "Corner Shop", "externalId": "shop", "active": true, "activationDate": "2023-05-01", "legalFormId": 2, "mobileNo": "0100", "emailAddress": "shop@example.com"}
POST /glaccounts {"name": "Till", "glCode": "1010", "type": 1, "usage": 1, "manualEntriesAllowed": true, "description": "Cash"}
POST /delinquency/ranges {"classification": "any", "minimumAgeDays": 2}
POST /delinquency/buckets {"name": "simple", "ranges": [6]}
POST /codes {"name": "channel"}
POST /codes/1/codevalues {"name": "branch", "position": 1, "description": "In person"}
POST /datatables {"datatableName": "visits", "apptableName": "m_client", "multiRow": true, "columns": [{"name": "at", "type": "DateTime"}, {"name": "day", "type": "Date", "indexed": true}, {"name": "via", "type": "Dropdown", "code": "channel"}, {"name": "met", "type": "Boolean", "mandatory": true}, {"name": "minutes", "type": "Number"}, {"name": "ticket", "type": "String", "length": 20, "unique": true}]}
POST /datatables/visits/1 {"at": "2024-01-29 10:30:00", "day": "2024-01-29", "channel_cd_via": 1, "met": true, "minutes": 20, "ticket": "T-1"}
PUT /datatables/visits/1/1 {"minutes": 25}
dayend import loans loans.csv --extra-columns scoring
"#;

const APPLICATIONS: &str = r#"
POST /loans/19?command=approve {"approvedOnDate": "2024-01-01"}
POST /loans/19?command=disburse {"actualDisbursementDate": "2024-01-01", "externalId": "out-19"}
POST /loans/20?command=approve {"approvedOnDate": "2024-01-01", "approvedLoanAmount": 800}
POST /loans/21?command=reject {"rejectedOnDate": "2024-01-02"}
dayend loan approve 22 --on 2024-01-01
dayend loan disburse 22 --on 2024-01-02
dayend loan approve 24 --on 2024-01-01
dayend loan disburse 24 --on 2024-01-01
dayend loan approve 25 --on 2024-01-01
dayend loan undo-approval 25
PUT /loanproducts/12 {"description": "Second version"}
dayend close
dayend loan undo-disbursal 22
dayend loan pay 4 300 --on 2023-12-20
dayend loan pay 5 20 --as goodwill-credit
dayend loan pay 5 30 --as merchant-refund --reference returned
dayend loan pay 5 10 --as payout-refund --on 2024-01-20
dayend loan buy-down 5 120 --reference second-fee
dayend loan pay 8 350
dayend loan refund 8 20
dayend loan pay 9 1224.05
dayend loan charge 1 statement --on 2024-02-15
dayend loan charge 10 breach --on 2024-01-29
dayend loan charge 10 statement --on 2024-06-01
dayend loan pay 24 800 --reference too-much
dayend loan refund 24 10
dayend loan reverse 24 too-much
dayend loan pay 18 100 --on 2024-01-05
dayend steps configure close-repaid-tolerance 5
dayend steps settings LOAN_TAGGING tags.json
"#;

const CHAIN: &str = "APPLY_PENALTY_FOR_OVERDUE_LOANS LOAN_DELINQUENCY_CLASSIFICATION CHECK_LOAN_REPAYMENT_DUE \
    CHECK_LOAN_REPAYMENT_OVERDUE CHECK_DUE_INSTALLMENTS UPDATE_LOAN_ARREARS_AGING ADD_PERIODIC_ACCRUAL_ENTRIES \
    BUY_DOWN_FEE_AMORTIZATION LOAN_INTEREST_RECALCULATION CLOSE_REPAID_LOANS CHARGE_OFF_DELINQUENT_LOANS LOAN_TAGGING";

const WEEK: &str = r#"
dayend close --nights 2
dayend import payments payments.csv
dayend loan waive 10 10000001
dayend loan adjust-buy-down 5 119.99 --fee second-fee
dayend loan pause 3 --until 2024-02-20
dayend loan fraud 6
dayend loan charge-off 6
dayend loan pay 6 100
dayend loan write-off 7
dayend loan write-off 15
dayend loan undo-write-off 15
dayend loan charge-off 11
dayend loan undo-charge-off 11
dayend loan pay 16 1224.08 --reference bounces
dayend loan reverse 16 bounces
dayend loan charge-off 17
dayend loan pay 17 1224.08 --on 2024-01-10
dayend loan pay 4 250 --on 2023-12-15
dayend loan correct 2 scoring.grade=A 'borrower=Second Borrower'
dayend datatables set scoring 1 score=715
dayend import loans last.csv
dayend close --nights 2
dayend loan resume 3
dayend inline 1
dayend close --dry-run --nights 1
dayend jobs run DE_PURGE
dayend jobs pause
dayend jobs set DE_CATCH --cron '0 0 3 1 1 ? 2099' --active true
dayend events off LoanTagRemovedBusinessEvent
dayend config set nightly-catch-up true --reason 'few loans' --idempotency-key once
"#;

const GOVERNANCE: &str = r#"
POST /roles {"name": "risk", "description": "Checks losses", "permissions": ["CHECKER_SUPER_USER", "ALL_FUNCTIONS_READ"]}
POST /users {"username": "first", "password": "PASSWORD", "roles": ["risk"], "firstname": "First", "lastname": "Checker", "email": "first@example.com"}
POST /users {"username": "second", "password": "PASSWORD", "roles": ["risk"]}
POST /users {"username": "gone", "password": "PASSWORD", "roles": ["risk"]}
DELETE /users/name/gone
first: POST /api/v1/delegations {"to": "second", "ends": "2199-01-01T00:00:00Z"}
dayend config set maker-checker true
PUT /api/v1/policies/losses {"task": "WRITEOFF_LOAN", "priority": 1, "when": {"field": "amount", "op": ">", "value": 100}, "stages": [{"needs": [{"role": "risk", "users": ["first", "second"]}]}, {"needs": [{"anyPermission": ["CHECKER_SUPER_USER"]}]}], "deadline": {"seconds": 4000000000, "then": "escalate", "to": [{"role": "risk"}]}}
dayend policies check IMPORT_REPAYMENT UPDATE_LOANPRODUCT
PUT /loanproducts/12 {"maxPrincipal": 6000}
dayend import payments waiting.csv
dayend versions rollback setting:nightly-catch-up 1
dayend config set job-history-days 30 --draft
"#;

/// What the week has left behind that no table shows.
pub struct Told {
    pub token: String,
    /// It has one of its two approvals.
    pub write_off: i64,
}

pub async fn tell(witness: &mut Witness<'_>) -> Told {
    let book = witness.book;
    book.write("loans.csv", IMPORTED);
    book.write("last.csv", LAST);
    book.write("payments.csv", PAYMENTS);
    book.write("waiting.csv", PAYMENTS.replace("408.03", "10").replace("bank-1", "bank-2"));
    book.write("tags.json", crate::extensions::watch_rule("scoring").to_string());
    witness.play(CATALOG).await;
    apply(witness).await;
    witness.play(APPLICATIONS).await;

    let service = MockService::start(|_, request| {
        let is_asked = |id: i64| request["loans"].as_array().unwrap().iter().any(|loan| loan["id"] == id);
        let refusal = is_asked(LOANS).then(|| json!({"id": LOANS, "error": "unknown taxpayer"}));
        let change = (is_asked(2) && request["date"] == "2024-01-31").then(|| {
            json!({"id": 2, "tags": {"reported": true}, "datatables": {"scoring": {"score": 600}}, "charges": [{"amount": 1.25}]})
        });
        Reaction::Json(json!({"loans": Vec::from_iter(refusal.into_iter().chain(change))}))
    })
    .await;
    witness.ask(&format!("dayend steps define TAX --url {} --datatable scoring", service.url)).await;
    witness.ask(&format!("dayend steps set {CHAIN} TAX")).await;
    send_events(witness).await;
    witness.play(WEEK).await;
    service.requests().iter().for_each(|request| witness.note("of an HTTP step's request", request));
    witness.ask(&format!("dayend steps set {CHAIN}")).await;
    witness.ask("dayend date set 2024-02-04").await;
    leave_a_rehearsal(witness).await;
    let small = "DAYEND_PARTITION_SIZE=5 DAYEND_CHUNK_SIZE=2 DAYEND_CONCURRENCY=1 DAYEND_LEASE_SECONDS=3";
    Moments::kill_at(book, &format!("{small} close"), "after-chunk").await;

    witness.play(&GOVERNANCE.replace("PASSWORD", PASSWORD)).await;
    let write_off =
        witness.ask(r#"POST /loans/11/transactions?command=writeoff {"transactionDate": "2024-02-04"}"#).await;
    let write_off = write_off["commandId"].as_i64().unwrap();
    witness.ask(&format!(r#"PUT /api/v1/approvals/{write_off} {{"proposed": {{"loan": 12}}}}"#)).await;
    witness.ask(&format!(r#"first: POST /api/v1/approvals/{write_off}?command=approve {{"text": "agreed"}}"#)).await;
    let login = json!({"user": "first", "password": PASSWORD});
    witness.server.with("Dayend-Csrf", "none").post("/console/session", login).await.is(200);
    let token = witness.ask(r#"POST /api/v1/tokens {"label": "reports"}"#).await["token"].take();
    Told { token: token.as_str().unwrap().to_owned(), write_off }
}

/// Loans 19 to 25, of a product that only the API can make.
async fn apply(witness: &mut Witness<'_>) {
    let mut product = witness.ask("GET /loanproducts/1").await;
    let rules = ["PAST_DUE", "DUE", "IN_ADVANCE"]
        .into_iter()
        .flat_map(|timing| ["PENALTY", "FEE", "PRINCIPAL", "INTEREST"].map(|part| format!("{timing}_{part}")));
    let order =
        Value::from_iter(rules.zip(1..).map(|(rule, order)| json!({"paymentAllocationRule": rule, "order": order})));
    let allocation = |kind, rule| json!({"transactionType": kind, "futureInstallmentAllocationRule": rule, "paymentAllocationOrder": order});
    let own = json!({
        "name": "shop", "shortName": "shop", "currencyCode": "EUR", "principal": 1000, "maxPrincipal": 5000,
        "numberOfRepayments": 2, "interestRatePerPeriod": 1, "interestRateFrequencyType": 2, "fundSourceAccountId": 21,
        "enableDownPayment": true, "disbursedAmountPercentageForDownPayment": 25, "enableAutoRepaymentForDownPayment": true,
        "enableInstallmentLevelDelinquency": true, "delinquencyBucketId": 2, "charges": [{"id": 1}],
        "transactionProcessingStrategyCode": "advanced-payment-allocation-strategy",
        "paymentAllocation": [allocation("DEFAULT", "NEXT_INSTALLMENT"), allocation("GOODWILL_CREDIT", "LAST_INSTALLMENT"),
            allocation("PAYOUT_REFUND", "REAMORTIZATION"), allocation("MERCHANT_ISSUED_REFUND", "NEXT_LAST_INSTALLMENT")],
    });
    let fields = product.as_object_mut().unwrap();
    fields.remove("id");
    fields.extend(own.as_object().unwrap().clone());
    witness.ask(&format!("POST /loanproducts {product}")).await;
    for loan in 19..LOANS {
        let charges = Vec::from_iter((loan == 20).then(|| json!({"chargeId": 6, "dueDate": "2024-01-20"})));
        let application = json!({"clientId": 1, "productId": 12, "submittedOnDate": "2024-01-01",
            "expectedDisbursementDate": "2024-01-01", "charges": charges});
        witness.ask(&format!("POST /loans {application}")).await;
    }
}

/// Returns what the receiver got.
pub async fn send_events(witness: &mut Witness<'_>) -> Value {
    let receiver = MockService::start(|_, _| Reaction::Text(String::new())).await;
    let secret = "a secret that is long enough";
    witness.book.ok(&format!("DAYEND_EVENTS_URL={} DAYEND_EVENTS_SECRET='{secret}' events send", receiver.url));
    let events = receiver.all("events");
    events.iter().for_each(|event| witness.note(&format!("of {}", event["type"].as_str().unwrap()), event));
    events.into()
}

/// One that ran on a worker, and whose manager died before it had read the findings.
async fn leave_a_rehearsal(witness: &Witness<'_>) {
    let (book, channel) = (witness.book, format!("{ALLOWED} DAYEND_CHANNEL_URL=database: DAYEND_LEASE_SECONDS=3"));
    let _worker = book.start(&format!("{channel} own-worker"));
    wait_for("the worker", async || book.count("batch_worker").await == 1).await;
    Moments::kill_at(book, &format!("{channel} close --dry-run --chain REMINDER_FEE"), "after-finishing").await;
}
