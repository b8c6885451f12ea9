package dayend.bench;

import dayend.bench.BareNight.Accrual;
import java.util.ArrayList;
import java.util.List;
import org.springframework.batch.item.Chunk;
import org.springframework.batch.item.ItemWriter;
import org.springframework.jdbc.core.JdbcTemplate;

/** Writes a chunk in three JDBC batches. It takes the ids first, so that no insert has to return its own. */
record AccrualWriter(JdbcTemplate jdbc) implements ItemWriter<Accrual> {
    @Override
    public void write(Chunk<? extends Accrual> chunk) {
        List<Long> ids = jdbc.queryForList("SELECT nextval('bare_posting_id_seq') FROM generate_series(1, ?)", Long.class, chunk.size());
        List<Object[]> loans = new ArrayList<>();
        List<Object[]> postings = new ArrayList<>();
        List<Object[]> lines = new ArrayList<>();
        for (Accrual accrual : chunk) {
            long id = ids.get(postings.size());
            loans.add(new Object[] {accrual.amount(), accrual.day(), accrual.loanId()});
            postings.add(new Object[] {id, accrual.loanId(), accrual.day(), accrual.amount()});
            lines.add(new Object[] {id, 1, 1, accrual.day(), accrual.amount()});
            lines.add(new Object[] {id, 2, 2, accrual.day(), -accrual.amount()});
        }
        jdbc.batchUpdate("UPDATE bare_loan SET earned = earned + ?, closed_through = ? WHERE id = ?", loans);
        jdbc.batchUpdate("INSERT INTO bare_posting (id, loan_id, kind, dated_on, amount) VALUES (?, ?, 10, ?, ?)", postings);
        jdbc.batchUpdate("INSERT INTO bare_line (posting_id, side, account_id, dated_on, amount) VALUES (?, ?, ?, ?, ?)", lines);
    }
}
