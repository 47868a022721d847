package io.multisplit.spi;

import java.util.Optional;

/** What learners, scores, split strategies and rules have in common. */
public interface Part {
    /**
     * Returns the text, such as {@code cqr:gamma=0.1}, from which a provider makes an equal part. A part that is
     * chosen by name needs none. One that is passed as an object needs it to be saved, and is called by it in messages.
     */
    default Optional<String> spec() {
        return Optional.empty();
    }
}
