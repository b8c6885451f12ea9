//! A user of one branch, who holds every permission, tries every route on what another branch has.

use serde_json::json;

use super::user_of;
use crate::api::routes::{Write, add_datatables, routes, writes};
use crate::approvals::request;
use crate::extensions::ALLOWED;
use crate::harness::{Api, Book, LOANS, PASSWORD, Server};

/// What all offices read alike.
const SHARED: &str = "/glaccounts /glclosures /charges /delinquency /loanproducts /api/v1/products /paymenttypes /currencies \
    /codes /holidays /roles /permissions /configurations /businessdate /api/v1/date /financialactivityaccounts \
    /external-asset-owners/loan-product /provisioningcriteria";
const SHARED_LISTS: [&str; 4] = ["/datatables", "/datatables/notes", "/external-asset-owners", "/loans/template"];

/// Reads that name their subject in the query.
const QUERIES: &str = "/loans?clientId=1 /loans?externalId=A-1 /loans?officeId=2 /loans/template?clientId=1 /clients?officeId=2 \
    /clients?underHierarchy=.2. /offices?includeAllOffices=true /api/v1/loans?text=A-1 /journalentries?loanId=1 \
    /journalentries?transactionId=L1000001 /journalentries?officeId=2 /audits?loanId=1 /audits?paged=true&makerId=1 \
    /rescheduleloans?loanId=6 /external-asset-owners/transfers?loanId=7 /external-asset-owners/transfers?transferExternalId=sold \
    /external-asset-owners/transfers/active-transfer?loanId=7 /external-asset-owners/transfers/7000002/journal-entries \
    /api/v1/reports/portfolio?office=West /api/v1/reports/journal?date=2024-03-01 /api/v1/reports/aging?asOf=2024-03-05 \
    /api/v1/reports/journal-summary?from=2023-01-01&to=2024-12-31 /api/v1/reports/trial-balance?asOf=2024-12-31 \
    /datatables/notes/query?columnFilter=note&valueFilter=second&resultColumns=note";

/// The routes that the table of writes leaves out, or that a branch may use for itself. `#` stands for a waiting
/// request, and after the arrow is what the reply must say.
const FURTHER: &str = r##"
POST /api/v1/approvals/#?command=approve {} => no change request
POST /api/v1/approvals/#?command=comment {"text": "hello"} => no change request
PUT /api/v1/approvals/# {"proposed": {}} => no change request
POST /api/v1/approvals?command=reject {"ids": [#], "text": "no"} => no change request
POST /makercheckers/#?command=approve {} => no change request
PUT /makercheckers/1 {"enabled": true} => head office
DELETE /makercheckers/# {} => no change request
POST /audits/#?command=reject {} => no change request
POST /api/v1/delegations {"to": "wes", "ends": "2099-01-01T00:00:00Z"} => no other user
DELETE /api/v1/delegations/1 {} => no delegation
POST /api/v1/tokens {"user": "admin", "label": "taken"} => no user
POST /users {"username": "spy", "password": "a long password", "roles": [1], "officeId": 2} => no office
PUT /users/name/outsider {"officeId": 1} => no office
POST /offices {"name": "Annex", "parentId": 2} => no office
PUT /offices/3 {"parentId": 2} => no office
POST /loans?command=calculateLoanSchedule {"clientId": 1, "productId": 1, "expectedDisbursementDate": "2024-03-01"} => no client
POST /datatables/notes/query {"request": {"columnFilters": [], "resultColumns": ["note"]}} => "totalElements":0
POST /batches [{"requestId": 1, "method": "GET", "relativeUrl": "loans/1"}] => no loan
POST /batches?enclosingTransaction=true [{"requestId": 1, "method": "GET", "relativeUrl": "loans/1"}] => no loan
POST /api/v1/imports/loans external_id,principal,annual_rate,repayments,disbursed_on|A-1,5,5,5,2024-03-01 => another office
POST /api/v1/imports/loans external_id,principal,annual_rate,repayments,disbursed_on,office|B,5,5,5,2024-03-01,West => neither your office
POST /api/v1/imports/loans/preview external_id,principal|A-1,5 => external_id
POST /api/v1/imports/payments external_id,amount,paid_on|A-1,5,2024-03-01 => no loan
POST /api/v1/imports/payments?suspense=true external_id,amount,paid_on|A-1,5,2024-03-01 => head office
POST /api/v1/imports/payments/preview external_id,amount,paid_on|A-1,5,2024-03-01 => external_id
POST /api/v1/reconciliation external_id,principal_outstanding|A-1,5 => missing_in_book
"##;

async fn read_all(user: &Api, paths: &[String]) -> Vec<String> {
    let mut replies = Vec::new();
    for path in paths {
        replies.push(user.send("GET", path, "").await.text);
    }
    replies
}

async fn state(book: &Book) -> Vec<i64> {
    let changed = "SELECT count(*) FROM command_log WHERE error IS NULL AND permission NOT LIKE 'IMPORT%' AND permission NOT LIKE '%APPROVAL'";
    book.database
        .numbers(&format!("SELECT loan_id * 1000 + version FROM loan_state UNION ALL {changed} ORDER BY 1"))
        .await
}

on_each_database! {
    async fn another_branch_sees_nothing_and_changes_nothing(book) {
        let server = Server::start(book, ALLOWED).await;
        let checker = server.user("checker", &["CHECKER_SUPER_USER"]).await;
        book.ok("offices add West");
        book.ok("offices add East");
        let outsider = user_of(&server, "East", "outsider", &["ALL_FUNCTIONS"]).await;
        let routes = routes(&server).await;
        let fill = |name: &str, before: &str| match (name, before) {
            ("{datatable}", _) => "notes",
            ("{owner}", _) => "fund",
            (_, "external-id") => "A-1",
            (_, "name") => "admin",
            _ => "1",
        };
        let mut reads = Vec::from_iter(routes.iter().filter(|route| route.method == "GET").flat_map(|route| route.paths(fill)));
        reads.extend(QUERIES.split_whitespace().map(str::to_owned));
        let is_shared = |path: &str| SHARED_LISTS.contains(&path) || SHARED.split_whitespace().any(|start| path.starts_with(start));
        reads.retain(|path| !is_shared(path));
        book.import("loans", LOANS, "--set office=West").exits(0);
        let (mut leaks, mut walked) = (Vec::new(), Vec::new());

        for Write { line, method, path, body, is_only_tried, .. } in writes(book, &server).await {
            let body = if path == "/clients" { body.replace("\"officeId\": 1", "\"officeId\": 2") } else { body };
            if path != "/users" && !path.starts_with("/api/v1/imports/loans") && path != "/api/v1/imports/payments" {
                let before = state(book).await;
                for path in std::collections::BTreeSet::from([path.replace("/loans/1/", "/loans/external-id/A-1/"), path.clone()]) {
                    let reply = outsider.send(&method, &path, &body).await;
                    let is_refused = reply.status == 404 || reply.status == 403 && reply.text.contains("head office");
                    leaks.extend((!is_refused).then(|| format!("{line}: {}", reply.text)));
                }
                assert_eq!(state(book).await, before, "{line}");
                walked.push((method.clone(), path.clone()));
            }
            // The offices have the names that the test calls them by.
            if !is_only_tried && path != "/offices/2" {
                server.send(&method, &path, body).await.is(200);
            }
        }
        let sale = json!({"settlementDate": "2024-03-02", "ownerExternalId": "fund", "purchasePriceRatio": "1", "transferExternalId": "sold"});
        server.post("/external-asset-owners/transfers/loans/7?command=intermediarySale", sale).await.is(200);
        server.put("/configurations/2", json!({"enabled": false})).await.is(200);
        book.ok("close --nights 5");
        book.ok("users set-office checker West");
        server.create("/users", json!({"username": "wes", "password": PASSWORD, "roles": [1], "officeId": 2})).await;
        checker.post("/api/v1/delegations", json!({"to": "admin", "ends": "2099-01-01T00:00:00Z"})).await.is(200);
        server.put("/configurations/name/maker-checker", json!({"enabled": true})).await.is(200);
        server.put("/permissions", json!({"permissions": {"GOODWILLCREDIT_LOAN": true}})).await.is(200);
        let payment = json!({"transactionDate": "2024-03-06", "transactionAmount": 5});
        let waiting = request(&server, "POST", "/loans/7/transactions?command=goodwillCredit", payment).await;
        reads.extend(["/api/v1/approvals", "/audits"].map(|list| format!("{list}/{waiting}")));

        let before = state(book).await;
        let whole = routes.iter().filter(|route| route.method != "GET" && route.has_any(&["rehearsal", "suspension"]));
        let whole = whole.map(|route| format!("{} {} {{}} => head office\n", route.method, route.paths(fill)[0]));
        for line in (String::from_iter(whole) + &FURTHER.trim().replace('#', &waiting.to_string())).lines() {
            let (call, expected) = line.split_once(" => ").unwrap();
            let [method, path, body] = Vec::from_iter(call.splitn(3, ' '))[..] else { panic!("{line}") };
            let reply = outsider.send(method, path, body.replace('|', "\n")).await;
            leaks.extend((!reply.text.contains(expected)).then(|| format!("{line}: {}", reply.text)));
            walked.push((method.to_owned(), path.to_owned()));
        }
        assert_eq!(state(book).await, before);
        assert_eq!(server.get(&format!("/api/v1/approvals/{waiting}")).await["state"], "pending");

        // What it reads is what it would read if the other branch had nothing.
        let empty = Book::sqlite().await;
        let other_server = Server::start(&empty, "").await;
        other_server.user("checker", &["CHECKER_SUPER_USER"]).await;
        for command in ["offices add West", "offices add East", "close --nights 5"] {
            empty.ok(command);
        }
        add_datatables(&other_server).await;
        other_server.post("/external-asset-owners", json!({"ownerExternalId": "fund"})).await.is(200);
        let alone = read_all(&user_of(&other_server, "East", "outsider", &["ALL_FUNCTIONS"]).await, &reads).await;
        let (seen, whole) = (read_all(&outsider, &reads).await, read_all(&server, &reads).await);
        assert!(whole.iter().filter(|reply| reply.contains("A-1")).count() > 10);
        for ((path, seen), alone) in reads.iter().zip(seen).zip(alone) {
            let is_clean = match path.as_str() {
                "/audits" | "/api/v1/audits" => seen.matches(r#""maker":"#).count() == seen.matches(r#""maker":"outsider""#).count(),
                _ => seen == alone || seen == "[]",
            };
            leaks.extend((!is_clean).then(|| format!("GET {path}: {seen:.300}, not {alone:.300}")));
        }
        for route in routes.iter().filter(|route| route.method != "GET" && !route.has_any(&["external-id", "name", "short-name", "authentication"])) {
            let is_walked = walked.iter().any(|(method, path)| route.takes(method, path));
            leaks.extend((!is_walked).then(|| format!("not walked: {} {}", route.method, route.template)));
        }
        assert!(leaks.is_empty(), "{}", leaks.join("\n"));
    }
}
