import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Scanner;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A one-pass compiler for Micro, as a student would hand it in. It asks for a path, writes its
 * tokens to a file, and prints its code and its first error.
 */
public class Micro {
    private static final List<String> FIXED =
            List.of("inicio", "fin", "leer", "escribir", ":=", "+", "-", "(", ")", ",", ";");

    private final String text;
    private final Matcher lexemes;
    private final List<String> tokens = new ArrayList<>();
    private final Set<String> declared = new HashSet<>();
    private String kind;
    private int temporaries;

    private Micro(String text) {
        this.text = text;
        lexemes = Pattern.compile("[A-Za-z][A-Za-z0-9]*|[0-9]+|:=|\\S|\\z").matcher(text);
    }

    public static void main(String[] arguments) throws IOException {
        System.out.println("Nombre del fichero:");
        Micro compiler = new Micro(Files.readString(Path.of(new Scanner(System.in).nextLine())));
        compiler.program();
        Files.write(Path.of("Componentes"), compiler.tokens);
    }

    private void fail(String phase) {
        int line = text.substring(0, lexemes.start()).split("\n", -1).length;
        System.out.println("Línea " + line + ": error " + phase);
        System.exit(1);
    }

    private void scan() {
        lexemes.find();
        String lexeme = lexemes.group();
        if (FIXED.contains(lexeme)) {
            kind = lexeme;
            tokens.add("<fijo," + FIXED.indexOf(lexeme) + ">");
        } else if (lexeme.matches("\\p{Alnum}+")) {
            kind = Character.isDigit(lexeme.charAt(0)) ? "cte" : "id";
            tokens.add("<" + kind + "," + lexeme + ">");
        } else if (lexeme.isEmpty()) {
            kind = "fdt";
        } else {
            fail("léxico");
        }
    }

    private boolean skip(String wanted) {
        boolean isThere = kind.equals(wanted);
        if (isThere) scan();
        return isThere;
    }

    private String take(String wanted) {
        String lexeme = lexemes.group();
        if (!skip(wanted)) fail("sintáctico");
        return lexeme;
    }

    private String declare(String name) {
        if (declared.add(name)) System.out.println("Declara " + name + ",Entera");
        return name;
    }

    private void program() {
        scan();
        take("inicio");
        do statement(); while (!skip("fin"));
        if (!kind.equals("fdt")) fail("sintáctico");
        System.out.println("Detiene");
    }

    private void statement() {
        boolean reads = skip("leer");
        if (reads || skip("escribir")) {
            take("(");
            do {
                System.out.println((reads ? "Read " + name() : "Write " + expression()) + ",Entera");
            } while (skip(","));
            take(")");
        } else {
            String target = name();
            take(":=");
            System.out.println("Almacena " + expression() + "," + target);
        }
        take(";");
    }

    private String name() {
        if (kind.equals("id") && lexemes.group().length() > 32) fail("semántico");
        return declare(take("id"));
    }

    private String expression() {
        String left = primary();
        while (kind.equals("+") || kind.equals("-")) {
            String operation = take(kind).equals("+") ? "Sumar " : "Restar ";
            String right = primary();
            String result = declare("Temp&" + ++temporaries);
            System.out.println(operation + left + "," + right + "," + result);
            left = result;
        }
        return left;
    }

    private String primary() {
        if (kind.equals("cte")) return take("cte");
        if (!skip("(")) return name();
        String value = expression();
        take(")");
        return value;
    }
}
