//! A filter works or is refused.

use serde_json::json;

use super::routes::routes;
use super::{application_for, with};
use crate::extensions::each;
use crate::harness::{Book, Server};

/// A list, and the ids that it must have.
const LISTS: &str = "\
/clients?officeId=2 [2,3]
/clients?officeId=1 [1]
/clients?underHierarchy=.2.&status=pending [3]
/clients?displayName=LOVE [1]
/clients?firstName=gra&lastName=hop [2]
/clients?lastName=%25 []
/clients?externalId=c-2 [2]
/clients?legalForm=2 [3]
/clients?sqlSearch=c.mobile_no=555 [2]
/clients?orderBy=display_name&sortOrder=DESC&limit=2 [3,2]
/loans?accountNo=nope []
/loans?accountNo=000000002 [2]
/loans?officeId=2 [2]
/loans?sqlSearch=l.client_id=1 [1]
/loans?orderBy=principal [2,1]
/offices?orderBy=name&sortOrder=desc [2,1]
/glaccounts?type=1&searchParam=portfolio [2]
/glaccounts?disabled=true []
/loanproducts?offset=1&limit=1 [2]
/makercheckers?loanid=1 []";

on_each_database! {
    async fn lists_keep_to_their_filters(book) {
        let server = Server::start(book, "").await;
        server.create("/offices", json!({"name": "North"})).await;
        for client in [
            json!({"officeId": 1, "firstname": "Ada", "lastname": "Lovelace", "active": true}),
            json!({"officeId": 2, "firstname": "Grace", "lastname": "Hopper", "active": true, "externalId": "c-2", "mobileNo": "555"}),
            json!({"officeId": 2, "fullname": "Shop", "legalFormId": 2}),
        ] {
            server.create("/clients", client).await;
        }
        server.create("/loans", application_for(1)).await;
        server.create("/loans", with(application_for(2), json!({"principal": 500}))).await;
        book.ok("loan approve 2");
        book.ok("loan disburse 2");
        for (path, ids) in LISTS.lines().map(|line| line.split_once(' ').unwrap()) {
            let list = server.get(path).await;
            assert_eq!(each(list.get("pageItems").unwrap_or(&list), "id").to_string(), ids, "{path}");
        }
        for (path, count) in [
            ("/audits?paged=true&loanId=2", 3),
            ("/audits?paged=true&clientId=2&limit=1", 4),
            ("/audits?paged=true&officeId=2&entityName=CLIENT", 2),
            ("/audits?paged=true&makerDateTimeTo=2020-01-01", 0),
            ("/audits?paged=true&makerDateTimeFrom=2020-01-01 10:00:00&actionName=APPROVE&status=1", 1),
            ("/journalentries?officeId=2&submittedOnDateFrom=2024-03-01", 2),
            ("/journalentries?officeId=1", 0),
            ("/journalentries?submittedOnDateTo=2024-02-29", 0),
            ("/journalentries?manualEntriesOnly=true", 0),
        ] {
            assert_eq!(server.get(path).await["totalFilteredRecords"], count, "{path}");
        }
        let last = server.get("/journalentries?orderBy=id&sortOrder=DESC&limit=1").await["pageItems"][0].take();
        assert_eq!(last, server.get("/journalentries").await["pageItems"][1]);
        assert_eq!(server.get("/clients/1?fields=id,displayName").await, json!({"id": 1, "displayName": "Ada Lovelace"}));
        for path in ["/clients?sqlSearch=1=1 or 2=2", "/clients?orderBy=id;drop", "/clients?staffId=0", "/loans?note=x"] {
            assert_eq!(server.status_of(path).await, 400, "{path}");
        }
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn no_read_passes_over_a_parameter_that_it_does_not_know() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "").await;
    for route in routes(&server).await.iter().filter(|route| route.method == "GET") {
        let path = route.paths(|_, _| "1").remove(0);
        let joint = if path.contains('?') { '&' } else { '?' };
        server
            .send("GET", &format!("{path}{joint}loanOfficerId=0"), "")
            .await
            .is(400)
            .says("loanOfficerId is not supported");
    }
}
