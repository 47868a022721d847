package io.multisplit.spark;

import io.multisplit.data.InputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** Whole files on any Hadoop file system. */
final class HadoopFiles {
    /** The longest array that a JVM can allocate. */
    private static final long MAX_BYTES = Integer.MAX_VALUE - 8;

    private HadoopFiles() {}

    /**
     * Returns the file system, without Hadoop's .crc files if it is local. Such a file would go stale when the command
     * line replaces the model, and Hadoop would then refuse to read. A model file has a checksum of its own.
     */
    private static FileSystem system(SparkSession spark, Path path) throws IOException {
        FileSystem system = path.getFileSystem(spark.sessionState().newHadoopConf());
        return system instanceof LocalFileSystem local ? local.getRaw() : system;
    }

    /** Returns whether a name, which may be a pattern, matches a file or a folder. */
    static boolean exists(SparkSession spark, String name) {
        Path path = new Path(name);
        try {
            FileStatus[] matches = system(spark, path).globStatus(path);
            return matches != null && matches.length > 0;
        } catch (IOException e) {
            throw new InputException(name + ": cannot be read: " + e.getMessage(), e);
        }
    }

    static byte[] read(SparkSession spark, String name) {
        Path path = new Path(name);
        try {
            FileSystem system = system(spark, path);
            FileStatus status = system.getFileStatus(path);
            if (status.isDirectory()) {
                throw new InputException(name + " is a folder, not a model file; open what save wrote with load");
            }
            if (status.getLen() > MAX_BYTES) {
                throw new InputException(
                        name + " is over 2 GB, the most that is broadcast; fit fewer or smaller models");
            }
            try (InputStream in = system.open(path)) {
                return in.readAllBytes();
            }
        } catch (FileNotFoundException e) {
            throw new InputException(name + ": there is no such file", e);
        } catch (IOException e) {
            throw new InputException(name + ": cannot be read: " + e.getMessage(), e);
        }
    }

    /** Writes beside the target and renames, so that a failure leaves an older file whole. */
    static void write(SparkSession spark, String name, byte[] bytes) {
        Path path = new Path(name);
        Path fresh = path.suffix("." + UUID.randomUUID() + ".tmp");
        try {
            FileSystem system = system(spark, path);
            if (system.exists(path) && system.getFileStatus(path).isDirectory()) {
                throw new InputException(name + " is a folder; give the name of a file");
            }
            try {
                try (OutputStream out = system.create(fresh, false)) {
                    out.write(bytes);
                }
                replace(system, fresh, path);
            } finally {
                system.delete(fresh, false);
            }
        } catch (IOException e) {
            throw new InputException(name + ": cannot be written: " + e.getMessage(), e);
        }
    }

    /** HDFS and object stores do not rename onto a file, so there the older one is first moved out of the way. */
    private static void replace(FileSystem system, Path fresh, Path path) throws IOException {
        if (system.getUri().getScheme().equals("file") && system.rename(fresh, path)) {
            return;
        }
        Path older = fresh.suffix(".old");
        boolean aside = system.exists(path) && system.rename(path, older);
        boolean done = false;
        try {
            done = system.rename(fresh, path);
        } finally {
            if (aside && done) {
                system.delete(older, false);
            } else if (aside) {
                system.rename(older, path);
            }
        }
        if (!done) {
            throw new IOException("the file system refused to rename " + fresh.getName());
        }
    }
}
