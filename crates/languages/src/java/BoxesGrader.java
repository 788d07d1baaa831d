import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

// Calls a solution in the contest's form. The judge writes only valid inputs, so this reads without
// checking. It uses no lambda, stream or string concatenation on that path: each slows the start.
public class BoxesGrader {
    private static final FileInputStream INPUT = new FileInputStream(FileDescriptor.in);
    private static final byte[] CHUNK = new byte[1 << 16];
    private static int next, end;

    // With one argument, calls that class. With `list` and a folder, lists the classes' entry points.
    public static void main(String[] arguments) throws Throwable {
        if (arguments.length == 2) {
            list(new File(arguments[1]), "");
            return;
        }
        Class<?> type = Class.forName(arguments[0]);
        Method delivery = type.getDeclaredMethod("delivery", int.class, int.class, int.class, int[].class);
        delivery.setAccessible(true);
        int teams = readNumber(), capacity = readNumber(), sections = readNumber();
        int[] positions = new int[teams];
        for (int team = 0; team < teams; team++) positions[team] = readNumber();
        try {
            Object solution = null;
            if (!Modifier.isStatic(delivery.getModifiers())) {
                Constructor<?> constructor = type.getDeclaredConstructor();
                constructor.setAccessible(true);
                solution = constructor.newInstance();
            }
            System.out.println(delivery.invoke(solution, teams, capacity, sections, positions));
        } catch (InvocationTargetException wrapper) {
            throw wrapper.getCause();
        }
    }

    // Reads digits, and the one separator after them.
    private static int readNumber() throws IOException {
        int number = 0;
        for (int at = next; ; at++) {
            if (at == end) {
                at = 0;
                end = INPUT.read(CHUNK);
            }
            int digit = CHUNK[at] - '0';
            if (digit < 0) {
                next = at + 1;
                return number;
            }
            number = 10 * number + digit;
        }
    }

    // Prints a line for each main and each delivery: the class, a space, and the signature.
    private static void list(File folder, String prefix) throws ClassNotFoundException {
        for (File file : folder.listFiles()) {
            String name = prefix + file.getName().replaceAll("\\.class$", "");
            if (file.isDirectory()) list(file, name + ".");
            if (file.isDirectory() || name.equals("BoxesGrader")) continue;
            for (Method method : Class.forName(name, false, BoxesGrader.class.getClassLoader()).getDeclaredMethods()) {
                boolean isMain = method.getName().equals("main") && Modifier.isStatic(method.getModifiers());
                if (!isMain && !method.getName().equals("delivery")) continue;
                StringBuilder types = new StringBuilder();
                for (Class<?> type : method.getParameterTypes()) {
                    types.append(types.length() == 0 ? "" : ", ").append(type.getSimpleName());
                }
                String returned = method.getReturnType().getSimpleName();
                System.out.println(name + " " + returned + " " + method.getName() + "(" + types + ")");
            }
        }
    }
}
