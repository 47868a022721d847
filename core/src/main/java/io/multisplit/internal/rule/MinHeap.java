package io.multisplit.internal.rule;

/** A binary heap of numbered streams, ordered by a key each. */
final class MinHeap {
    private final double[] keys;
    private final int[] streams;
    private int size;

    MinHeap(int capacity) {
        keys = new double[capacity];
        streams = new int[capacity];
    }

    void clear() {
        size = 0;
    }

    boolean isEmpty() {
        return size == 0;
    }

    void add(int stream, double key) {
        int place = size++;
        for (; place > 0 && keys[(place - 1) / 2] > key; place = (place - 1) / 2) {
            put(place, streams[(place - 1) / 2], keys[(place - 1) / 2]);
        }
        put(place, stream, key);
    }

    int topStream() {
        return streams[0];
    }

    double topKey() {
        return keys[0];
    }

    void replaceTop(double key) {
        sink(streams[0], key);
    }

    void removeTop() {
        size--;
        sink(streams[size], keys[size]);
    }

    private void sink(int stream, double key) {
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            if (child + 1 < size && keys[child + 1] < keys[child]) {
                child++;
            }
            if (keys[child] >= key) {
                break;
            }
            put(place, streams[child], keys[child]);
            place = child;
        }
        put(place, stream, key);
    }

    private void put(int place, int stream, double key) {
        streams[place] = stream;
        keys[place] = key;
    }
}
