package io.multisplit.cli;

/** A command whose options have been parsed. */
interface Action {
    void run(Terminal terminal);
}
