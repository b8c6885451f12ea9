//! Every route, and a valid request for each one that writes, for the tests that walk them all.

use serde_json::{Value, json};

use super::advanced_allocation;
use crate::harness::{Api, Book};

/// A request, and after the arrow its own task and the others. Those with a `?` are only tried.
const WRITES: &str = r#"
?POST /api/v1/imports/1/undo {} => UNDOIMPORT_LOAN
?POST /api/v1/suspense/1/assign {"loan": 1} => ASSIGN_SUSPENSE REPAYMENT_LOAN
POST /api/v1/suspense/1/refund {} => REFUND_SUSPENSE
POST /offices {"name": "North"} => CREATE_OFFICE
PUT /offices/2 {"name": "South"} => UPDATE_OFFICE
POST /clients {"officeId": 1, "fullname": "Shop", "active": true} => CREATE_CLIENT
PUT /clients/1 {"fullname": "Corner Shop"} => UPDATE_CLIENT
POST /clients {"officeId": 1, "fullname": "Stall"} => CREATE_CLIENT
?PUT /clients/2 {"active": true} => UPDATE_CLIENT ACTIVATE_CLIENT
POST /clients/2?command=activate {"activationDate": "2024-03-01"} => ACTIVATE_CLIENT
?PUT /clients/2 {"officeId": 2} => UPDATE_CLIENT PROPOSEANDACCEPTTRANSFER_CLIENT
?POST /clients/2?command=proposeAndAcceptTransfer {"destinationOfficeId": 2} => PROPOSEANDACCEPTTRANSFER_CLIENT
?POST /api/v1/loans/1/move {"office": 2} => MOVE_LOAN
POST /paymenttypes {"name": "Cash"} => CREATE_PAYMENTTYPE
PUT /paymenttypes/2 {"isCashPayment": true} => UPDATE_PAYMENTTYPE
PUT /currencies {"currencies": ["EUR"]} => UPDATE_CURRENCY
POST /glaccounts {"name": "Till", "glCode": "1010", "type": 1} => CREATE_GLACCOUNT
PUT /glaccounts/1 {"name": "Bank"} => UPDATE_GLACCOUNT
POST /glclosures {"closingDate": "2023-11-30"} => CREATE_GLCLOSURE
DELETE /glclosures/1 {} => DELETE_GLCLOSURE
POST /charges {"name": "fee", "amount": 5, "chargeTimeType": 2, "chargeCalculationType": 1, "active": true} => CREATE_CHARGE
PUT /charges/1 {"amount": 6} => UPDATE_CHARGE
POST /delinquency/ranges {"classification": "any", "minimumAgeDays": 2} => CREATE_DELINQUENCY_RANGE
PUT /delinquency/ranges/6 {"minimumAgeDays": 3} => UPDATE_DELINQUENCY_RANGE
POST /delinquency/buckets {"name": "simple", "ranges": [6]} => CREATE_DELINQUENCY_BUCKET
PUT /delinquency/buckets/2 {"name": "plain"} => UPDATE_DELINQUENCY_BUCKET
POST /api/v1/products {"name": "shop", "rules": {"buyDown": {"income": "fees", "paidByMerchant": true}}} => CREATE_LOANPRODUCT
POST /api/v1/products {"name": "strict", "rules": {"overdueCharges": [{"amount": {"flat": 5}}]}} => CREATE_LOANPRODUCT CREATE_CHARGE
POST /loanproducts PRODUCT => CREATE_LOANPRODUCT
PUT /loanproducts/3 {"enableDownPayment": true, "disbursedAmountPercentageForDownPayment": 10, "enableAutoRepaymentForDownPayment": true} => UPDATE_LOANPRODUCT
POST /loans {APPLICATION, "charges": [{"chargeId": 1, "dueDate": "2024-04-01"}]} => CREATE_LOAN CREATE_LOANCHARGE
POST /loans {APPLICATION} => CREATE_LOAN
PUT /loans/5 {"principal": 800} => UPDATE_LOAN CREATE_LOAN
?PUT /loans/5 {"charges": [{"chargeId": 1, "dueDate": "2024-04-01"}]} => UPDATE_LOAN CREATE_LOAN CREATE_LOANCHARGE
POST /loans/5?command=reject {"rejectedOnDate": "2024-03-01"} => REJECT_LOAN
POST /loans/4?command=approve {"approvedOnDate": "2024-03-01"} => APPROVE_LOAN
?POST /loans/4?command=undoapproval {} => APPROVALUNDO_LOAN
POST /loans/4?command=disburse {"actualDisbursementDate": "2024-03-01"} => DISBURSE_LOAN DOWNPAYMENT_LOAN
POST /loans/4/transactions?command=buyDownFee {TODAY, "transactionAmount": 50, "externalId": "fee"} => BUYDOWNFEE_LOAN
?POST /loans/4/transactions/4000003 {"transactionAmount": 500} => ADJUST_LOAN BUYDOWNFEE_LOAN
POST /loans/4/transactions/4000003?command=buyDownFeeAdjustment {TODAY, "transactionAmount": 5} => BUYDOWNFEEADJUSTMENT_LOAN
?POST /loans/4/transactions?command=downPayment {TODAY, "transactionAmount": 5} => DOWNPAYMENT_LOAN
POST /loans/4?command=undodisbursal {} => DISBURSALUNDO_LOAN ADJUST_LOAN
POST /loans/2/transactions?command=repayment {TODAY, "transactionAmount": 5000} => REPAYMENT_LOAN
POST /loans/2/transactions?command=creditBalanceRefund {TODAY, "transactionAmount": 1, "externalId": "refund"} => CREDITBALANCEREFUND_LOAN
POST /loans/2/transactions/external-id/refund {"transactionAmount": 3000} => ADJUST_LOAN CREDITBALANCEREFUND_LOAN
?POST /loans/1/transactions?command=goodwillCredit {TODAY, "transactionAmount": 5} => GOODWILLCREDIT_LOAN
?POST /loans/1/transactions?command=merchantIssuedRefund {TODAY, "transactionAmount": 5} => MERCHANTISSUEDREFUND_LOAN
?POST /loans/1/transactions?command=payoutRefund {TODAY, "transactionAmount": 5} => PAYOUTREFUND_LOAN
POST /loans/1/charges {"chargeId": 1, "dueDate": "2024-03-01"} => CREATE_LOANCHARGE
?POST /loans/1/charges/1000001?command=adjustment {"amount": 1} => ADJUSTMENT_LOANCHARGE
POST /loans/1/charges/1000001?command=waive {} => WAIVE_LOANCHARGE
?PUT /loans/1/transactions/1000002 {} => UNDO_WAIVECHARGE
?POST /loans/1/transactions/1000002 {"transactionAmount": 0} => ADJUST_LOAN UNDO_WAIVECHARGE
POST /loans/1/delinquency-actions {"action": "PAUSE", "startDate": "2024-03-01", "endDate": "2024-03-05"} => CREATE_DELINQUENCY_ACTION
PUT /loans/1?command=markAsFraud {"fraud": true} => SETFRAUD_LOAN
POST /loans/1/transactions?command=charge-off {TODAY, "externalId": "lost"} => CHARGEOFF_LOAN
?POST /loans/1/transactions?command=undo-charge-off {} => UNDOCHARGEOFF_LOAN
?POST /loans/1/transactions/external-id/lost {"transactionAmount": 0} => ADJUST_LOAN UNDOCHARGEOFF_LOAN
?POST /loans/1/transactions?command=repayment {"transactionDate": "2024-02-01", "transactionAmount": 20000} => REPAYMENT_LOAN UNDOCHARGEOFF_LOAN
POST /loans/3/transactions?command=writeoff {TODAY, "externalId": "gone"} => WRITEOFF_LOAN
?POST /loans/3/transactions?command=recoverypayment {TODAY, "transactionAmount": 5} => RECOVERYPAYMENT_LOAN
?POST /loans/3/transactions?command=undowriteoff {} => UNDOWRITEOFF_LOAN
POST /loans/3/transactions/external-id/gone {"transactionAmount": 0} => ADJUST_LOAN UNDOWRITEOFF_LOAN
PUT /loanproducts/3 {"enableDownPayment": false, "multiDisburseLoan": true, "maxTrancheCount": 3, "inArrearsTolerance": 900, "isInterestRecalculationEnabled": true, "supportedInterestRefundTypes": ["PAYOUT_REFUND"], ADVANCED} => UPDATE_LOANPRODUCT
POST /loans {"clientId": 1, "productId": 3, "currencyCode": "EUR", "principal": 900, "numberOfRepayments": 3, "interestRatePerPeriod": 12, "submittedOnDate": "2024-02-01", "expectedDisbursementDate": "2024-02-01", "disbursementData": [{"expectedDisbursementDate": "2024-02-01", "principal": 500}, {"expectedDisbursementDate": "2024-03-01", "principal": 100}]} => CREATE_LOAN
POST /loans/6?command=approve {"approvedOnDate": "2024-02-01"} => APPROVE_LOAN
?PUT /loans/6/approved-amount {"amount": 800} => UPDATE_APPROVED_AMOUNT_LOAN APPROVE_LOAN
?PUT /loans/6/available-disbursement-amount {"amount": 50} => UPDATE_LOAN_AVAILABLE_DISBURSEMENT_AMOUNT APPROVE_LOAN
?PUT /loans/6/disbursements/editDisbursements {"disbursementData": [{"expectedDisbursementDate": "2024-02-01", "principal": 5}]} => UPDATE_DISBURSEMENTDETAIL
PUT /loans/6/disbursements/6000002 {"updatedPrincipal": 200} => UPDATE_DISBURSEMENTDETAIL
POST /loans/6?command=disburseWithoutAutoDownPayment {"actualDisbursementDate": "2024-02-01"} => DISBURSEWITHOUTAUTODOWNPAYMENT_LOAN DISBURSE_LOAN
POST /loans/6?command=disburse {"actualDisbursementDate": "2024-03-01"} => DISBURSE_LOAN
POST /loans/6?command=undolastdisbursal {} => DISBURSALLASTUNDO_LOAN
?POST /loans/6/transactions?command=waiveinterest {TODAY, "transactionAmount": 1} => WAIVEINTERESTPORTION_LOAN
?POST /loans/6/transactions?command=interestPaymentWaiver {TODAY, "transactionAmount": 1} => INTERESTPAYMENTWAIVER_LOAN
POST /loans/6/transactions?command=payoutRefund {TODAY, "transactionAmount": 50, "interestRefundCalculation": false, "externalId": "returned"} => PAYOUTREFUND_LOAN
?POST /loans/6/transactions/external-id/returned?command=interest-refund {"transactionAmount": 1} => MANUAL_INTEREST_REFUND_TRANSACTION_LOAN
?POST /loans/6/transactions/external-id/returned?command=chargeback {"transactionAmount": 1} => CHARGEBACK_LOAN
?POST /loans/6/transactions?command=close {TODAY} => CLOSE_LOAN WRITEOFF_LOAN
POST /loans/6?command=contractTermination {} => CONTRACT_TERMINATION_LOAN
POST /loans/6?command=undoContractTermination {} => CONTRACT_TERMINATION_UNDO_LOAN
POST /loans/6/interest-pauses {"startDate": "2024-03-02", "endDate": "2024-03-04"} => CREATE_INTEREST_PAUSE
PUT /loans/6/interest-pauses/6000001 {"startDate": "2024-03-02", "endDate": "2024-03-05"} => UPDATE_INTEREST_PAUSE
?DELETE /loans/6/interest-pauses/6000001 {} => DELETE_INTEREST_PAUSE
POST /rescheduleloans {"loanId": 6, NEW_TERMS} => CREATE_RESCHEDULELOAN
?POST /rescheduleloans/1?command=approve {"approvedOnDate": "2024-03-01"} => APPROVE_RESCHEDULELOAN
POST /rescheduleloans/1?command=reject {"rejectedOnDate": "2024-03-01"} => REJECT_RESCHEDULELOAN
?POST /api/v1/loans/6/reschedule {NEW_TERMS} => APPROVE_RESCHEDULELOAN CREATE_RESCHEDULELOAN
?POST /api/v1/products/3/reschedule {"from": "2024-03-01", "rate": 5} => RESCHEDULE_LOANPRODUCT APPROVE_RESCHEDULELOAN CREATE_RESCHEDULELOAN
POST /loans/6/transactions?command=reAge {"startDate": "2024-04-01", "numberOfInstallments": 3, "frequencyNumber": 1, "frequencyType": "MONTHS"} => REAGE_LOAN
POST /loans/6/transactions?command=undoReAge {} => UNDO_REAGE_LOAN
PUT /loanproducts/3 {"multiDisburseLoan": false, "enableIncomeCapitalization": true, "capitalizedIncomeCalculationType": "FLAT", "capitalizedIncomeStrategy": "EQUAL_AMORTIZATION", "capitalizedIncomeType": "FEE", "incomeFromCapitalizationAccountId": 8} => UPDATE_LOANPRODUCT
POST /loans {"clientId": 1, "productId": 3, "currencyCode": "EUR", "principal": 900, "numberOfRepayments": 3, "interestRatePerPeriod": 12, "submittedOnDate": "2024-01-05", "expectedDisbursementDate": "2024-01-05"} => CREATE_LOAN
POST /loans/7?command=approve {"approvedOnDate": "2024-01-05"} => APPROVE_LOAN
POST /loans/7?command=disburse {"actualDisbursementDate": "2024-01-05", "transactionAmount": 800} => DISBURSE_LOAN
POST /loans/7/transactions?command=capitalizedIncome {TODAY, "transactionAmount": 50} => CAPITALIZEDINCOME_LOAN
?POST /loans/7/transactions/7000002?command=capitalizedIncomeAdjustment {TODAY, "transactionAmount": 5} => CAPITALIZEDINCOMEADJUSTMENT_LOAN
POST /loans/7/transactions?command=reAmortize {} => REAMORTIZE_LOAN
POST /loans/7/transactions?command=undoReAmortize {} => UNDO_REAMORTIZE_LOAN
POST /financialactivityaccounts {"financialActivityId": 100, "glAccountId": 1} => CREATE_FINANCIALACTIVITYACCOUNT
PUT /financialactivityaccounts/1 {"financialActivityId": 100, "glAccountId": 21} => UPDATE_FINANCIALACTIVITYACCOUNT
POST /external-asset-owners {"ownerExternalId": "fund"} => CREATE_EXTERNAL_ASSET_OWNER
POST /external-asset-owners/transfers/loans/7?command=sale {SALE_TERMS} => SALE_LOAN
?POST /external-asset-owners/transfers/loans/7?command=buyback {"settlementDate": "2024-03-09"} => BUYBACK_LOAN
POST /external-asset-owners/transfers/7000001?command=cancel {} => CANCEL_ASSET_OWNER_TRANSACTION
POST /external-asset-owners/loan-product/3/attributes {"attributeKey": "SETTLEMENT_MODEL", "attributeValue": "DEFAULT_SETTLEMENT"} => CREATE_EXTERNAL_ASSET_OWNER_LOAN_PRODUCT_ATTRIBUTE
PUT /external-asset-owners/loan-product/3/attributes/3 {"attributeKey": "SETTLEMENT_MODEL", "attributeValue": "DELAYED_SETTLEMENT"} => UPDATE_EXTERNAL_ASSET_OWNER_LOAN_PRODUCT_ATTRIBUTE
?POST /external-asset-owners/transfers/loans/7?command=intermediarySale {SALE_TERMS} => INTERMEDIARYSALE_LOAN
?PUT /workingdays {"recurrence": "FREQ=WEEKLY;INTERVAL=1;BYDAY=MO"} => UPDATE_WORKINGDAYS
POST /provisioningcriteria {"criteriaName": "All", "definitions": [{"minAge": 0, "provisioningPercentage": 1, "liabilityAccount": 6, "expenseAccount": 16}]} => CREATE_PROVISIONCRITERIA
PUT /provisioningcriteria/1 {"criteriaName": "Usual"} => UPDATE_PROVISIONCRITERIA
DELETE /provisioningcriteria/1 {} => DELETE_PROVISIONCRITERIA
POST /holidays {"name": "Fair", "fromDate": "2024-05-01", "toDate": "2024-05-02", "offices": [{"officeId": 1}], "reschedulingType": 1} => CREATE_HOLIDAY
PUT /holidays/1 {"name": "Spring fair"} => UPDATE_HOLIDAY
POST /holidays/1?command=activate {} => ACTIVATE_HOLIDAY
DELETE /holidays/1 {} => DELETE_HOLIDAY
POST /codes {"name": "channel"} => CREATE_CODE
PUT /codes/1 {"name": "way"} => UPDATE_CODE
POST /codes/1/codevalues {"name": "branch"} => CREATE_CODEVALUE
PUT /codes/1/codevalues/1 {"name": "shop"} => UPDATE_CODEVALUE
DELETE /codes/1/codevalues/1 {} => DELETE_CODEVALUE
DELETE /codes/1 {} => DELETE_CODE
?POST /datatables {"datatableName": "more", "apptableName": "m_loan", "columns": [{"name": "note", "type": "Text"}]} => CREATE_DATATABLE
?PUT /datatables/notes {"addColumns": [{"name": "author", "type": "Text"}]} => UPDATE_DATATABLE
?POST /datatables/register/other/m_loan {} => REGISTER_DATATABLE
?POST /datatables/deregister/notes {} => DEREGISTER_DATATABLE UPDATE_POLICY
?DELETE /datatables/notes {} => DELETE_DATATABLE UPDATE_POLICY
POST /datatables/notes/1 {"note": "first"} => WRITE_notes
PUT /datatables/notes/1 {"note": "second"} => WRITE_notes
?DELETE /datatables/notes/1 {} => WRITE_notes
POST /datatables/calls/1 {"note": "first"} => WRITE_calls
PUT /datatables/calls/1/1 {"note": "second"} => WRITE_calls
DELETE /datatables/calls/1/1 {} => WRITE_calls
PUT /api/v1/loans/1/corrections/notes.note {"value": "third"} => CORRECT_LOAN WRITE_notes
DELETE /api/v1/loans/1/corrections/notes.note {} => CORRECT_LOAN WRITE_notes
POST /roles {"name": "clerk", "permissions": ["READ_LOAN"]} => CREATE_ROLE PERMISSIONS_ROLE
?PUT /roles/2 {"permissions": ["ALL_FUNCTIONS"]} => UPDATE_ROLE PERMISSIONS_ROLE
?PUT /roles/2/permissions {"permissions": {"READ_LOAN": true}} => PERMISSIONS_ROLE
POST /users {"username": "new", "password": "a long password", "roles": ["clerk"]} => CREATE_USER
?PUT /users/2 {"disabled": true} => UPDATE_USER DELETE_USER
?DELETE /users/2 {} => DELETE_USER UPDATE_USER
DELETE /api/v1/tokens/1 {} => DELETE_TOKEN
PUT /api/v1/policies/codes {"task": "CREATE_CODE", "stages": [{"needs": [{}]}]} => UPDATE_POLICY
DELETE /api/v1/policies/codes {} => DELETE_POLICY UPDATE_POLICY
?PUT /permissions {"permissions": {"CREATE_CODE": false}} => UPDATE_POLICY
?PUT /externalevents/configuration {"externalEventConfigurations": {"LoanAddChargeBusinessEvent": false}} => UPDATE_EXTERNAL_EVENT_CONFIGURATION
PUT /api/v1/http-steps/ASK {"url": "http://127.0.0.1:9/", "secret": "a secret of some length"} => UPDATE_HTTP_STEP
PUT /api/v1/steps/ASK/settings {"settings": {"region": "north"}} => UPDATE_BATCH_BUSINESS_STEP
DELETE /api/v1/http-steps/ASK {} => DELETE_HTTP_STEP
?PUT /jobs/LOAN_CLOSE_OF_BUSINESS/steps {"businessSteps": [{"stepName": "CLOSE_REPAID_LOANS", "order": 1}]} => UPDATE_BATCH_BUSINESS_STEP WRITEOFF_LOAN
?PUT /jobs/LOAN_CLOSE_OF_BUSINESS/steps {"businessSteps": [{"stepName": "CHARGE_OFF_DELINQUENT_LOANS", "order": 1}]} => UPDATE_BATCH_BUSINESS_STEP CHARGEOFF_LOAN
?PUT /configurations/name/close-repaid-tolerance {"value": 9000} => UPDATE_CONFIGURATION WRITEOFF_LOAN
?PUT /configurations/name/charge-off-after-days {"value": 1} => UPDATE_CONFIGURATION CHARGEOFF_LOAN
PUT /configurations/2 {"enabled": false} => UPDATE_CONFIGURATION UPDATE_SCHEDULER
?POST /api/v1/versions/setting:scheduler-active/rollback {"version": 1} => UPDATE_CONFIGURATION UPDATE_SCHEDULER
?POST /scheduler?command=start {} => UPDATE_SCHEDULER
?POST /scheduler?command=stop {} => UPDATE_SCHEDULER
?PUT /jobs/3 {"displayName": "Night"} => UPDATE_SCHEDULER
?PUT /jobs/1 {"active": true} => UPDATE_SCHEDULER EXECUTEJOB_SCHEDULER
?PUT /jobs/2 {"active": true} => UPDATE_SCHEDULER EXECUTEJOB_SCHEDULER UPDATE_BUSINESS_DATE
?PUT /jobs/3 {"active": true} => UPDATE_SCHEDULER EXECUTEJOB_SCHEDULER UPDATE_BUSINESS_DATE
?POST /jobs/1?command=executeJob {} => EXECUTEJOB_SCHEDULER
?POST /jobs/3?command=executeJob {} => EXECUTEJOB_SCHEDULER UPDATE_BUSINESS_DATE
?POST /businessdate {"type": "BUSINESS_DATE", "date": "2024-03-02"} => UPDATE_BUSINESS_DATE
?POST /api/v1/close {} => EXECUTEJOB_SCHEDULER
?POST /api/v1/close {"nights": 1} => EXECUTEJOB_SCHEDULER UPDATE_BUSINESS_DATE
?POST /jobs/101?command=executeJob {} => EXECUTEJOB_SCHEDULER
?POST /api/v1/jobs/101/run {} => EXECUTEJOB_SCHEDULER
?PUT /jobs/101 {"cronExpression": "0 0 1 * * ?"} => UPDATE_SCHEDULER EXECUTEJOB_SCHEDULER
?DELETE /api/v1/jobs/102 {} => UPDATE_SCHEDULER
?POST /loans/catch-up {} => EXECUTEJOB_SCHEDULER
?POST /api/v1/events/send {} => EXECUTEJOB_SCHEDULER
?POST /api/v1/executions/1/stop {} => EXECUTEJOB_SCHEDULER
?POST /api/v1/executions/1/restart {} => EXECUTEJOB_SCHEDULER
?POST /api/v1/executions/1/abandon {} => EXECUTEJOB_SCHEDULER
?POST /jobs/LOAN_COB/inline {"loanIds": [1]} => EXECUTE_INLINE_JOB
?POST /api/v1/set-aside/retry {} => EXECUTE_INLINE_JOB
?POST /api/v1/imports/generated {"loans": 1, "seed": 1} => GENERATE_LOAN NEW_LOANS REPAYMENT_LOAN BUYDOWNFEE_LOAN CREATE_LOANPRODUCT CREATE_CHARGE
?POST /api/v1/imports/payments external_id,amount,paid_on => IMPORT_REPAYMENT REPAYMENT_LOAN
?POST /api/v1/imports/loans HEADER => IMPORT_LOAN NEW_LOANS
?POST /api/v1/imports/loans HEADER,paid => IMPORT_LOAN NEW_LOANS REPAYMENT_LOAN
?POST /api/v1/imports/loans?set=paid=5 HEADER => IMPORT_LOAN NEW_LOANS REPAYMENT_LOAN
?POST /api/v1/imports/loans HEADER,status => IMPORT_LOAN NEW_LOANS REPAYMENT_LOAN WRITEOFF_LOAN
?POST /api/v1/imports/loans HEADER,principal_outstanding,fees_outstanding => IMPORT_LOAN NEW_LOANS REPAYMENT_LOAN CREATE_LOANCHARGE
?POST /api/v1/imports/loans HEADER,buy_down_fee => IMPORT_LOAN NEW_LOANS BUYDOWNFEE_LOAN
?POST /api/v1/imports/loans?extraColumns=notes HEADER,note => IMPORT_LOAN NEW_LOANS CREATE_DATATABLE UPDATE_DATATABLE WRITE_notes
"#;

const SHORTHANDS: [(&str, &str); 6] = [
    ("NEW_TERMS", r#""rescheduleFromDate": "2024-04-01", "submittedOnDate": "2024-03-01", "extraTerms": 1"#),
    ("SALE_TERMS", r#""settlementDate": "2024-03-05", "ownerExternalId": "fund", "purchasePriceRatio": "1""#),
    ("TODAY", r#""transactionDate": "2024-03-01""#),
    ("HEADER", "external_id,principal,annual_rate,repayments,disbursed_on"),
    ("NEW_LOANS", "CREATE_LOAN APPROVE_LOAN DISBURSE_LOAN"),
    (
        "APPLICATION",
        r#""clientId": 1, "productId": 3, "currencyCode": "EUR", "principal": 900, "numberOfRepayments": 3,
        "interestRatePerPeriod": 12, "submittedOnDate": "2024-03-01", "expectedDisbursementDate": "2024-03-01""#,
    ),
];

pub struct Write {
    pub line: &'static str,
    pub method: String,
    pub path: String,
    pub body: String,
    pub tasks: String,
    /// The later ones count on its not being carried out.
    pub is_only_tried: bool,
}

pub async fn add_datatables(admin: &Api) {
    for (name, multi_row) in [("notes", false), ("calls", true)] {
        let columns = json!([{"name": "note", "type": "Text"}]);
        let table = json!({"datatableName": name, "apptableName": "m_loan", "multiRow": multi_row, "columns": columns});
        admin.post("/datatables", table).await.is(200);
    }
}

/// In their order, they fit a book with the usual three loans.
pub async fn writes(book: &Book, admin: &Api) -> Vec<Write> {
    book.import("payments", "loan,amount,date\nunknown,€5,2024-03-01", "--suspense --suspense-account 2000").exits(0);
    add_datatables(admin).await;
    admin.post("/api/v1/tokens", json!({"label": "reports"})).await.is(200);
    let mut product = admin.get("/loanproducts/1").await;
    product.as_object_mut().unwrap().remove("id");
    product["name"] = "copy".into();
    let allocation = advanced_allocation().to_string();
    let read = |line: &'static str| {
        let spelled_out = SHORTHANDS.iter().fold(line.to_owned(), |line, (short, long)| line.replace(short, long));
        let (call, tasks) = spelled_out.trim_start_matches('?').split_once(" => ").unwrap();
        let [method, path, body] = Vec::from_iter(call.splitn(3, ' '))[..] else { panic!("{line}") };
        let body =
            body.replace("ADVANCED", &allocation[1..allocation.len() - 1]).replace("PRODUCT", &product.to_string());
        Write {
            line,
            method: method.into(),
            path: path.into(),
            body,
            tasks: tasks.into(),
            is_only_tried: line.starts_with('?'),
        }
    };
    WRITES.trim().lines().map(read).collect()
}

/// A method, and a path with its `{placeholders}`.
pub struct Route {
    pub method: String,
    pub template: String,
    commands: Vec<String>,
}

pub async fn routes(api: &Api) -> Vec<Route> {
    let (document, mut routes) = (api.get("/api/v1/openapi.json").await, Vec::new());
    for (path, methods) in document["paths"].as_object().unwrap() {
        for (method, operation) in methods.as_object().unwrap() {
            let command =
                operation["parameters"].as_array().unwrap().iter().find(|parameter| parameter["name"] == "command");
            let commands = command.into_iter().flat_map(|command| command["schema"]["enum"].as_array().unwrap());
            routes.push(Route {
                method: method.to_uppercase(),
                template: path.trim_start_matches("/fineract-provider/api/v1").to_owned(),
                commands: commands.filter_map(Value::as_str).map(str::to_owned).collect(),
            });
        }
    }
    routes
}

impl Route {
    /// One with each command, and one with none. `fill` is given a placeholder and the part before it.
    pub fn paths(&self, fill: impl Fn(&str, &str) -> &'static str) -> Vec<String> {
        let parts = Vec::from_iter(self.template.split('/'));
        let filled =
            parts.windows(2).map(|pair| if pair[1].starts_with('{') { fill(pair[1], pair[0]) } else { pair[1] });
        let path = String::from_iter(filled.flat_map(|part| ["/", part]));
        self.commands.iter().map(|command| format!("{path}?command={command}")).chain([path.clone()]).collect()
    }

    pub fn takes(&self, method: &str, path: &str) -> bool {
        let [template, path] =
            [&self.template, path.split('?').next().unwrap()].map(|path| Vec::from_iter(path.split('/')));
        method == self.method
            && template.len() == path.len()
            && template.iter().zip(path).all(|(part, given)| *part == given || part.starts_with('{'))
    }

    pub fn has_any(&self, parts: &[&str]) -> bool {
        self.template.split('/').any(|part| parts.contains(&part))
    }
}
