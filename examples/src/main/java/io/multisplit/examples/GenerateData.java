package io.multisplit.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Writes the example files. They are generated: nothing in them is real. */
public final class GenerateData {
    private GenerateData() {}

    /** Writes them into the folder that the one argument names. */
    public static void main(String[] args) throws IOException {
        Random random = new Random(2026);
        Files.writeString(Path.of(args[0], "train.csv"), table(600, random));
        Files.writeString(Path.of(args[0], "test.csv"), table(10, random));
        Files.writeString(Path.of(args[0], "fruit.csv"), fruit(450, random));
        Files.writeString(Path.of(args[0], "new-fruit.csv"), fruit(6, random));
        Files.writeString(Path.of(args[0], "sales.csv"), sales(random));
    }

    /** Apples and pears overlap, and quinces are rare. */
    private static String fruit(int rows, Random random) {
        StringBuilder table = new StringBuilder("weight,length,sugar,kind\n");
        for (int row = 0; row < rows; row++) {
            double draw = random.nextDouble();
            int kind = draw < 0.5 ? 0 : draw < 0.88 ? 1 : 2;
            table.append(String.format(
                    Locale.ROOT,
                    "%.0f,%.1f,%.1f,%s\n",
                    160 + 18 * kind * kind + 28 * random.nextGaussian(),
                    (kind == 0 ? 7.2 : 8.6) + 0.9 * random.nextGaussian(),
                    12 - 0.9 * kind + 1.3 * random.nextGaussian(),
                    List.of("apple", "pear", "quince").get(kind)));
        }
        return table.toString();
    }

    /** Daily sales that grow, peak at weekends, and get three times as noisy. The last day is the future. */
    private static String sales(Random random) {
        StringBuilder table = new StringBuilder("day,sales\n");
        double mood = 0;
        for (int day = 0; day < 730; day++) {
            mood = 0.6 * mood + (day < 450 ? 4 : 12) * random.nextGaussian();
            table.append(LocalDate.of(2024, 1, 1).plusDays(day))
                    .append(',')
                    .append(Math.round(200 + 0.3 * day + (day % 7 >= 5 ? 60 : 0) + mood))
                    .append('\n');
        }
        return table.append("2025-12-31,\n").toString();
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
