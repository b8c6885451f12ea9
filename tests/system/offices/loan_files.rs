//! Imports and exports with an office column.

use super::{LOANS, add_offices_and_loans, user_of};
use crate::extensions::each;
use crate::harness::{Book, PASSWORD, Server};

#[tokio::test(flavor = "multi_thread")]
async fn a_file_names_its_offices_and_a_branch_has_only_its_own() {
    let book = Book::sqlite().await;
    book.import("loans", LOANS, "--dry-run").exits(0).says("the book has only its head office");
    add_offices_and_loans(&book);
    for unknown in ["Nort", "2"] {
        book.import("loans", LOANS.replace("North", unknown), "").exits(1).says("there is no office");
    }
    book.import("loans", LOANS.replace("North", "South"), "").says("office").says("North");
    let exported = book.ok("report loans --csv").stdout;
    assert_eq!(book.import("loans", exported, "--json").exits(0).json()["imported"], 0);

    let server = Server::start(&book, "").await;
    user_of(&server, "North", "nora", &["ALL_FUNCTIONS"]).await;
    let nora = format!("DAYEND_SERVER={} DAYEND_USER=nora DAYEND_PASSWORD='{PASSWORD}'", server.url);
    book.write(
        "own.csv",
        "external_id,principal,annual_rate,repayments,disbursed_on,currency\nN-2,500,9,6,2024-03-01,EUR",
    );
    book.ok(&format!("{nora} import loans own.csv"));
    assert_eq!(
        each(&book.json(&format!("{nora} report loans")), "office").to_string(),
        r#"["North","Harbour","North"]"#
    );
    book.run(&format!("{nora} report aging --office South")).exits(1).says("no office");
    book.run(&format!("{nora} close")).exits(1).says("not of the head office");
    let download = server.with("Accept", "text/csv").send("GET", "/api/v1/reports/loans?office=South", "").await.text;
    assert_eq!((download.lines().count(), download.contains("S-1")), (2, true));
}
