use clap::value_parser;

use crate::imports::generate::{Generated, Mix};
use crate::imports::routes;
use crate::plumbing::Result;
use crate::plumbing::cli::{Exit, Page, Present, Session, amounts, count};

/// Add a synthetic, repeatable book at the business date
#[derive(clap::Args)]
#[command(after_help = "Example:\n  dayend generate --loans 100000 --seed 7 --database-url sqlite://trial.db")]
pub struct Generate {
    /// How many loans
    #[arg(long, value_name = "N", default_value_t = 10_000, value_parser = value_parser!(u64).range(1..=100_000_000))]
    loans: u64,
    /// The same seed gives the same loans
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Which products and events the book has
    #[arg(long)]
    mix: Option<Mix>,
}

impl Generate {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        session.show(routes::Generate { loans: self.loans, seed: self.seed, mix: self.mix }).await
    }
}

impl Present for Generated {
    fn present(&self, page: &mut Page) {
        if self.loans > 0 {
            page.line(format!("Generated {} over {}.", count(self.loans, "loan"), amounts(&self.principal.0)));
        }
        if self.already_there > 0 {
            page.line(format!("The book had {} of this seed already.", count(self.already_there, "loan")));
        }
    }
}
