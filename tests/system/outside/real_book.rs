//! 7,000 loans that Lending Club issued in 2018, from OpenIntro's `loans_full_schema`.

use crate::extensions::{save_settings, watch_rule};
use crate::harness::Book;

fn path() -> String {
    super::data("books/lending-club-2018q1.csv").display().to_string()
}

on_each_database! {
    #[ignore = "needs the Lending Club file"]
    async fn it_gives_its_known_figures_and_falls_into_arrears(book) {
        book.ok("date set 2018-03-02");
        let import = book.json(&format!("import loans '{}'", path()));
        assert_eq!(import["principal"]["USD"].to_string(), "113925900.00");
        assert_eq!(import["firstInstallmentInterest"]["USD"].to_string(), "1201629.51");
        assert_eq!([&import["imported"], &import["installmentsAnnuityRoundedUp"]], [7_000, 6_997]);

        book.ok("close");
        book.ok("close --nights 3");
        book.ok("verify");
        let aging = book.json("report aging");
        let ranges: Vec<_> = aging.as_array().unwrap().iter().map(|line| line["range"].as_str().unwrap()).collect();
        assert_eq!(ranges, ["current", "1-30", "31-60"]);
    }

    #[ignore = "needs the Lending Club file"]
    async fn it_is_tagged_by_its_grades_and_its_arrears(book) {
        let file = std::fs::read_to_string(path()).unwrap();
        book.ok("date set 2018-03-02");
        book.ok(&format!("import loans '{}' --extra-columns club", path()));
        save_settings(book, "LOAN_TAGGING", watch_rule("club")).exits(0);
        book.ok("steps set LOAN_TAGGING APPLY_PENALTY_FOR_OVERDUE_LOANS");
        book.ok("close");
        // Nobody has paid, and the loans of March are not due yet.
        let is_watched = |line: &&str| ["D", "E", "F", "G"].iter().any(|grade| ["Jan", "Feb"].iter().any(|month| line.contains(&format!(",{grade},{month}-2018,"))));
        let is_open = |line: &&str| !line.contains("Fully Paid") && !line.contains("Charged Off");
        assert_eq!(book.json("loan tags"), serde_json::json!([{"tag": "watch", "loans": file.lines().filter(is_open).filter(is_watched).count()}]));
    }
}
