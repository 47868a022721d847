package io.multisplit.tribuo.internal;

import io.multisplit.data.InputException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tribuo.Output;
import org.tribuo.Trainer;

/**
 * Keeps fits apart that share a trainer inside their own, such as the tree trainer of a forest. A trainer's random
 * numbers depend on its invocation count, which is how often it has trained. So such fits take turns, and each puts the
 * counts back as it found them. Fits that share nothing run side by side.
 */
final class InnerTrainers {
    private static final Set<Trainer<?>> BUSY = identitySet();

    private InnerTrainers() {}

    /** Trains with a user's trainer, which must be new. */
    static <T extends Output<T>> org.tribuo.Model<T> train(Trainer<T> trainer, org.tribuo.Dataset<T> examples) {
        return borrow(trainer, () -> {
            if (trainer.getInvocationCount() != 0) {
                throw new InputException("the Tribuo trainer has been used before, so its result would depend on the"
                        + " order of the fits; make a new one on each call, as in seed -> new SomeTrainer(..., seed)");
            }
            return trainer.train(examples);
        });
    }

    /** Runs a fit while no other uses this trainer or one inside it. Only the inner trainers are rewound. */
    private static <T> T borrow(Trainer<?> outer, Supplier<T> fit) {
        Set<Trainer<?>> all = identitySet();
        collect(outer, all);
        claim(all);
        IdentityHashMap<Trainer<?>, Integer> counts = new IdentityHashMap<>();
        try {
            all.forEach(trainer -> counts.put(trainer, trainer.getInvocationCount()));
            counts.remove(outer);
            counts.forEach(InnerTrainers::requireRepeatable);
            return fit.get();
        } finally {
            try {
                counts.forEach(InnerTrainers::rewind);
            } finally {
                release(all);
            }
        }
    }

    private static void requireRepeatable(Trainer<?> trainer, int count) {
        if (count != 0 && !canRewind(trainer)) {
            throw new InputException("the inner trainer " + trainer.getClass().getName()
                    + " has been used before and has no setInvocationCount, so its result would depend on the order of"
                    + " the fits; make a new one on each call, together with the trainer around it");
        }
    }

    private static void rewind(Trainer<?> trainer, int count) {
        if (canRewind(trainer) && trainer.getInvocationCount() != count) {
            trainer.setInvocationCount(count);
        }
    }

    /** The interface's own {@code setInvocationCount} only logs a warning. */
    private static boolean canRewind(Trainer<?> trainer) {
        return Arrays.stream(trainer.getClass().getMethods())
                .anyMatch(method ->
                        method.getName().equals("setInvocationCount") && method.getDeclaringClass() != Trainer.class);
    }

    /** Tribuo has no getter for inner trainers. Its own configuration system reads the fields too. */
    private static void collect(@Nullable Object value, Set<Trainer<?>> found) {
        if (value instanceof Trainer<?>[] array) {
            collect(Arrays.asList(array), found);
        } else if (value instanceof Collection<?> values) {
            values.stream().filter(Trainer.class::isInstance).forEach(trainer -> collect(trainer, found));
        } else if (value instanceof Trainer<?> trainer && found.add(trainer)) {
            for (Class<?> type = trainer.getClass(); type != null; type = type.getSuperclass()) {
                for (Field field : type.getDeclaredFields()) {
                    collect(read(field, trainer), found);
                }
            }
        }
    }

    private static @Nullable Object read(Field field, Trainer<?> trainer) {
        try {
            return !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible() ? field.get(trainer) : null;
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("cannot read " + field, e);
        }
    }

    /** Takes all the trainers at once, so that two fits cannot wait for each other. */
    private static void claim(Set<Trainer<?>> trainers) {
        synchronized (BUSY) {
            try {
                while (trainers.stream().anyMatch(BUSY::contains)) {
                    BUSY.wait();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("interrupted while another fit used a shared trainer");
            }
            BUSY.addAll(trainers);
        }
    }

    private static void release(Set<Trainer<?>> trainers) {
        synchronized (BUSY) {
            trainers.forEach(BUSY::remove);
            BUSY.notifyAll();
        }
    }

    private static Set<Trainer<?>> identitySet() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
    }
}
