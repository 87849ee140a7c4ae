package org.sluice.bench;

import static com.gliwka.hyperscan.jni.hyperscan.HS_FLAG_UTF8;
import static com.gliwka.hyperscan.jni.hyperscan.HS_MODE_BLOCK;
import static com.gliwka.hyperscan.jni.hyperscan.hs_alloc_scratch;
import static com.gliwka.hyperscan.jni.hyperscan.hs_compile_multi;
import static com.gliwka.hyperscan.jni.hyperscan.hs_scan;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.gliwka.hyperscan.jni.hs_compile_error_t;
import com.gliwka.hyperscan.jni.hs_database_t;
import com.gliwka.hyperscan.jni.hs_scratch_t;
import com.gliwka.hyperscan.wrapper.CompileErrorException;
import com.gliwka.hyperscan.wrapper.Database;
import com.gliwka.hyperscan.wrapper.Expression;
import com.gliwka.hyperscan.wrapper.ExpressionFlag;
import com.gliwka.hyperscan.wrapper.Scanner;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.PointerPointer;

/** Hyperscan as a rival, on the patterns that it accepts. Its native memory lasts as long as the process. */
final class Hyperscan {
    private final List<Expression> accepted;

    Hyperscan(List<String> patterns) {
        accepted = patterns.stream()
                .map(source -> new Expression(source, ExpressionFlag.UTF8))
                .filter(expression -> expression.validate().isValid())
                .toList();
    }

    int size() {
        return accepted.size();
    }

    /** As a Java program would use it: strings in, and the end of each match out. */
    LongSupplier throughItsBinding(List<String> texts) throws CompileErrorException {
        Database database = Database.compile(accepted);
        Scanner scanner = new Scanner();
        scanner.allocScratch(database);
        return () -> texts.stream()
                .mapToLong(text -> scanner.scan(database, text).size())
                .sum();
    }

    /** Its best: the texts are in native memory already, and no match is reported. */
    LongSupplier bare(List<String> texts) {
        PointerPointer<hs_database_t> compiled = new PointerPointer<>(1);
        check(hs_compile_multi(
                new PointerPointer<BytePointer>(accepted.stream()
                        .map(expression -> new BytePointer(expression.getExpression(), UTF_8))
                        .toArray(BytePointer[]::new)),
                new IntPointer(accepted.stream().mapToInt(any -> HS_FLAG_UTF8).toArray()),
                new IntPointer(IntStream.range(0, size()).toArray()),
                size(),
                HS_MODE_BLOCK,
                null,
                compiled,
                new PointerPointer<hs_compile_error_t>(1)));
        hs_database_t database = compiled.get(hs_database_t.class);
        hs_scratch_t scratch = new hs_scratch_t();
        check(hs_alloc_scratch(database, scratch));
        List<BytePointer> encoded = texts.stream()
                .filter(text -> !text.isEmpty())
                .map(text -> new BytePointer(text.getBytes(UTF_8)))
                .toList();
        return () -> {
            encoded.forEach(text -> check(hs_scan(database, text, (int) text.limit(), 0, scratch, null, null)));
            return 0;
        };
    }

    private static void check(int status) {
        if (status != 0) {
            throw new IllegalStateException("Hyperscan answered " + status);
        }
    }
}
