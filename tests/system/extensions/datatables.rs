use serde_json::{Value, json};

use super::{each, import_graded, save_settings, watch_rule};
use crate::harness::{Book, LOANS, Server};

const VISITS: &str = "/datatables/site visits";
const TRICKY: &str = "x'); DROP TABLE loan; -- \"`%_?$1 é";

async fn create_visits(server: &Server) {
    let code = server.create("/codes", json!({"name": "Mood"})).await;
    for name in ["calm", "angry"] {
        server.create(&format!("/codes/{code}/codevalues"), json!({"name": name})).await;
    }
    let columns = json!([
        {"name": "Visited on", "type": "Date", "mandatory": true, "indexed": true},
        {"name": "order", "type": "Decimal"},
        {"name": "ticket", "type": "string", "length": 5, "unique": true},
        {"name": "mood", "type": "Dropdown", "code": "Mood"},
        {"name": "home", "type": "Boolean"},
        {"name": "at", "type": "DateTime"},
        {"name": "people", "type": "Number"},
        {"name": "remarks", "type": "Text"},
    ]);
    let table = json!({"datatableName": "site visits", "apptableName": "m_loan", "multiRow": true, "columns": columns});
    server.post("/datatables", table).await.is(200).says("site visits");
}

fn whole_visit() -> Value {
    json!({"visited_on": "3 March 2024", "order": "1,234.500001", "ticket": "T-1", "Mood_cd_mood": 2, "home": true,
        "at": "2024-03-03 14:05", "people": 9_007_199_254_740_993_i64, "remarks": TRICKY, "locale": "en", "dateFormat": "d MMMM yyyy"})
}

on_each_database! {
    async fn rows_keep_every_type_exactly_and_can_be_searched(book) {
        book.import("loans", LOANS, "").exits(0);
        let server = Server::start(book, "").await;
        create_visits(&server).await;
        let rows = format!("{VISITS}/1");
        assert_eq!(server.create(&rows, whole_visit()).await, 1);
        server.create(&rows, json!({"Visited on": [2024, 3, 4], "order": 99, "mood": "calm"})).await;
        let stored = server.get(&format!("{rows}/1")).await[0].take();
        assert_eq!(stored["order"].to_string(), "1234.500001");
        assert_eq!(
            json!(["Visited on", "Mood_cd_mood", "home", "at", "people", "remarks"].map(|name| &stored[name])),
            json!([[2024, 3, 3], 2, true, [2024, 3, 3, 14, 5, 0], 9_007_199_254_740_993_i64, TRICKY])
        );
        server.put(&format!("{rows}/1"), stored.clone()).await.is(200);
        assert_eq!(server.get(&format!("{rows}/1")).await[0], stored);

        server.post(&rows, whole_visit()).await.is(403).says("unique");
        server.post(&rows, json!({"order": 1})).await.is(400).names(&["Visited on"]);
        server.post(&rows, json!({TRICKY: 1})).await.is(400).says("no column");
        server.post(&format!("{VISITS}/99"), whole_visit()).await.is(404);
        for (column, value) in [("ticket", json!("too long")), ("Mood_cd_mood", json!(3)), ("order", json!("0.0000001")), ("Visited on", json!(null))] {
            server.put(&format!("{rows}/2"), json!({column: value})).await.is(400).names(&[column]);
        }

        assert_eq!(each(&server.get(&format!("{rows}?order=order asc")).await, "id"), json!([2, 1]));
        assert_eq!(server.status_of(&format!("{rows}?order=id;select 1")).await, 400);
        let generic = server.get(&format!("{rows}?genericResultSet=true")).await;
        assert_eq!([&generic["columnHeaders"][5]["columnValues"][1]["value"], &generic["data"][0]["row"][4]], ["angry", "T-1"]);
        assert_eq!(server.get(&format!("{VISITS}/query?columnFilter=loan_id,ticket&valueFilter=1,T-1&resultColumns=home")).await, json!([{"home": true}]));
        for (column, operator, values, ids) in [
            ("order", "GT", json!([100]), json!([1])),
            ("order", "BTW", json!([98, 99]), json!([2])),
            ("order", "EQ", json!(["99.00"]), json!([2])),
            ("visited on", "LTE", json!(["2024-03-03"]), json!([1])),
            ("remarks", "LIKE", json!(["drop table"]), json!([1])),
            ("ticket", "LIKE", json!(["%"]), json!([])),
            ("mood", "NIN", json!(["angry"]), json!([2])),
            ("home", "NULL", json!([]), json!([2])),
            ("home", "EQ", json!([true]), json!([1])),
        ] {
            let request = json!({"resultColumns": ["id"], "columnFilters": [{"column": column, "filters": [{"operator": operator, "values": values}]}]});
            let page = server.post(&format!("{VISITS}/query"), json!({"page": 0, "size": 5, "request": request})).await.is(200).json;
            assert_eq!((each(&page["content"], "id"), &page["totalElements"]), (ids.clone(), &json!(ids.as_array().unwrap().len())), "{column} {operator}");
        }

        server.send("DELETE", "/codes/1/codevalues/2", "").await.is(403).says("uses it");
        server.put(&format!("{rows}/1"), json!({"mood": null})).await.is(200);
        server.send("DELETE", "/codes/1/codevalues/2", "").await.is(200);
        server.send("DELETE", &format!("{rows}/1"), "").await.is(200);
        assert_eq!(each(&server.get(&rows).await, "id"), json!([2]));
        let raised = |kind| format!("event_outbox WHERE loan_id = 1 AND name = 'DatatableEntry{kind}BusinessEvent'");
        assert_eq!([book.count(&raised("Created")).await, book.count(&raised("Updated")).await, book.count(&raised("Deleted")).await], [2, 2, 1]);
    }

    async fn a_table_is_changed_deregistered_and_registered_with_its_data(book) {
        book.import("loans", LOANS, "").exits(0);
        let server = Server::start(book, "").await;
        create_visits(&server).await;
        server.create(&format!("{VISITS}/1"), whole_visit()).await;
        for (change, cause) in [
            (json!({"changeColumns": [{"name": "order", "type": "Text"}]}), "cannot change"),
            (json!({"changeColumns": [{"name": "order", "newName": "Visited_On"}]}), "twice"),
            (json!({"addColumns": [{"name": "must", "type": "Text", "mandatory": true}]}), "every row"),
            (json!({"addColumns": [{"name": "a\"b", "type": "Text"}]}), "only letters"),
            (json!({"addColumns": [{"name": "loan id", "type": "Number"}]}), "reserved"),
            (json!({"addColumns": [{"name": "short", "type": "String"}]}), "needs a length"),
        ] {
            server.put(VISITS, change).await.is(400).says(cause);
        }
        let change = json!({
            "dropColumns": [{"name": "ticket"}],
            "changeColumns": [{"name": "order", "newName": "amount", "mandatory": true}],
            "addColumns": [{"name": "ticket", "type": "Number", "unique": true}],
        });
        server.put(VISITS, change).await.is(200);
        server.put(VISITS, json!({"changeColumns": [{"name": "ticket", "mandatory": true}]})).await.is(400).says("leave empty");
        let before = server.get(&format!("{VISITS}/1")).await;
        assert_eq!([before[0]["amount"].to_string(), before[0]["ticket"].to_string()], ["1234.500001", "null"]);

        server.send("DELETE", VISITS, "").await.is(403).says("has rows");
        server.post("/datatables/deregister/site visits", json!({})).await.is(200);
        assert_eq!(server.get("/datatables").await, json!([]));
        for own in ["loan_state", "APP_USER", "journal_line", "dayend_later"] {
            server.post(&format!("/datatables/register/{own}/m_loan"), json!({})).await.is(400).says("kept for");
        }
        server.post("/datatables/register/site visits/m_client", json!({})).await.is(400).says("client_id");
        server.post("/datatables/register/site visits/m_loan", json!({})).await.is(200);
        assert_eq!(server.get(&format!("{VISITS}/1")).await, before);
        server.send("DELETE", &format!("{VISITS}/1"), "").await.is(200);
        server.send("DELETE", VISITS, "").await.is(200);
        server.post("/datatables/register/site visits/m_loan", json!({})).await.is(404);
    }

    async fn conditions_read_the_tables_of_a_loans_client_office_and_product(book) {
        book.import("loans", LOANS, "").exits(0);
        let server = Server::start(book, "").await;
        server.create("/clients", json!({"officeId": 1, "fullname": "Acme"})).await;
        book.sql("UPDATE loan SET client_id = 1 WHERE id = 2").await;
        let mut rules = Vec::new();
        for entity in ["m_client", "m_office", "m_product_loan"] {
            let columns = json!([{"name": "risky", "type": "Boolean"}]);
            server.post("/datatables", json!({"datatableName": entity, "apptableName": entity, "columns": columns})).await.is(200);
            server.create(&format!("/datatables/{entity}/1"), json!({"risky": true})).await;
            server.post(&format!("/datatables/{entity}/1"), json!({"risky": false})).await.is(403).says("one row");
            rules.push(json!({"tag": entity, "when": {"field": format!("{entity}.risky"), "op": "=", "value": true}}));
        }
        server.put("/api/v1/steps/LOAN_TAGGING/settings", json!({"settings": {"rules": rules}})).await.is(200);
        book.ok("steps set LOAN_TAGGING");
        book.ok("close");
        assert_eq!(each(&server.get("/api/v1/tags").await, "loans"), json!([1, 1, 3]));
        assert_eq!(server.get("/api/v1/tags/m_office").await, json!([2]));
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn each_table_has_its_own_permissions_and_one_in_use_stays() {
    let book = Book::sqlite().await;
    import_graded(&book);
    book.import("loans", super::GRADED, "--extra-columns other").exits(0);
    let server = Server::start(&book, "").await;
    let clerk = server.user("clerk", &["READ_scoring", "WRITE_other", "UPDATE_HTTP_STEP"]).await;
    assert_eq!(
        [clerk.status_of("/datatables/scoring/1").await, clerk.status_of("/datatables/other/1").await],
        [200, 403]
    );
    clerk.put("/datatables/scoring/1", json!({"grade": "B"})).await.is(403).says("WRITE_scoring");
    clerk.put("/datatables/other/1", json!({"grade": "B"})).await.is(200);
    clerk
        .put("/api/v1/http-steps/LEAK", json!({"url": server.url, "datatables": ["other"]}))
        .await
        .is(403)
        .says("READ_other");

    save_settings(&book, "LOAN_TAGGING", watch_rule("scoring")).exits(0);
    server.put("/datatables/scoring", json!({"dropColumns": [{"name": "grade"}]})).await.is(403).says("LOAN_TAGGING");
    server.post("/datatables/deregister/scoring", json!({})).await.is(403).says("LOAN_TAGGING");
    server.post("/datatables/deregister/other", json!({})).await.is(200);
    assert_eq!(server.get("/roles/name/clerk").await["permissions"], json!(["READ_scoring", "UPDATE_HTTP_STEP"]));
}
