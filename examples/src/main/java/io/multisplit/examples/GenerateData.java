package io.multisplit.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;

/** Writes the example files. They are generated: no flat in them exists. */
public final class GenerateData {
    private GenerateData() {}

    /** Writes train.csv and test.csv into the folder that the one argument names. */
    public static void main(String[] args) throws IOException {
        Random random = new Random(2026);
        Files.writeString(Path.of(args[0], "train.csv"), table(600, random));
        Files.writeString(Path.of(args[0], "test.csv"), table(10, random));
    }

    /** The price is curved in age and distance, which ridge misses, and its noise grows with the area. */
    private static String table(int rows, Random random) {
        StringBuilder table = new StringBuilder("area,age,distance,lift,price\n");
        for (int row = 0; row < rows; row++) {
            int area = 30 + random.nextInt(130);
            int age = random.nextInt(100);
            double distance = (1 + random.nextInt(150)) / 10.0;
            int lift = random.nextInt(2);
            double mean = 40 + 2.5 * area + 0.03 * (age - 55) * (age - 55) + 260 / (1 + distance / 2) + 15 * lift;
            double price = mean + (area - 20) * 0.3 * random.nextGaussian();
            table.append(String.format(Locale.ROOT, "%d,%d,%.1f,%d,%.1f\n", area, age, distance, lift, price));
        }
        return table.toString();
    }
}
