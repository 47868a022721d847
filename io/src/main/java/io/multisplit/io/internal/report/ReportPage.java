package io.multisplit.io.internal.report;

/** A self-contained HTML page. */
public interface ReportPage {
    /** Returns the page in UTF-8. */
    byte[] html();
}
