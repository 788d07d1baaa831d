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

    // `list FOLDER` lists the classes' entry points, `main CLASS` runs a main of any form, and
    // `delivery CLASS` calls that.
    public static void main(String[] arguments) throws Throwable {
        try {
            if (arguments[0].equals("list")) list(new File(arguments[1]), "");
            if (arguments[0].equals("main")) runMain(Class.forName(arguments[1]));
            if (arguments[0].equals("delivery")) grade(Class.forName(arguments[1]));
        } catch (InvocationTargetException wrapper) {
            throw wrapper.getCause();
        }
    }

    // As Java 25 does, it prefers a main that takes the arguments.
    private static void runMain(Class<?> type) throws Exception {
        try {
            call(type.getDeclaredMethod("main", String[].class), (Object) new String[0]);
        } catch (NoSuchMethodException absent) {
            call(type.getDeclaredMethod("main"));
        }
    }

    private static Object call(Method method, Object... arguments) throws Exception {
        method.setAccessible(true);
        if (Modifier.isStatic(method.getModifiers())) return method.invoke(null, arguments);
        Constructor<?> constructor = method.getDeclaringClass().getDeclaredConstructor();
        constructor.setAccessible(true);
        return method.invoke(constructor.newInstance(), arguments);
    }

    private static void grade(Class<?> type) throws Exception {
        Method delivery = type.getDeclaredMethod("delivery", int.class, int.class, int.class, int[].class);
        int teams = readNumber(), capacity = readNumber(), sections = readNumber();
        int[] positions = new int[teams];
        for (int team = 0; team < teams; team++) positions[team] = readNumber();
        System.out.println(call(delivery, teams, capacity, sections, positions));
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

    // Prints a line for each main and each delivery: the class, a space, and the signature,
    // which says `public static` of a main that is.
    private static void list(File folder, String prefix) throws ClassNotFoundException {
        for (File file : folder.listFiles()) {
            String name = prefix + file.getName().replaceAll("\\.class$", "");
            if (file.isDirectory()) list(file, name + ".");
            if (file.isDirectory() || name.equals("BoxesGrader")) continue;
            for (Method method : Class.forName(name, false, BoxesGrader.class.getClassLoader()).getDeclaredMethods()) {
                int modifiers = method.getModifiers();
                boolean isMain = method.getName().equals("main") && !Modifier.isPrivate(modifiers);
                if (!isMain && !method.getName().equals("delivery")) continue;
                StringBuilder types = new StringBuilder();
                for (Class<?> type : method.getParameterTypes()) {
                    types.append(types.length() == 0 ? "" : ", ").append(type.getSimpleName());
                }
                String returned = method.getReturnType().getSimpleName();
                if (isMain && Modifier.isPublic(modifiers) && Modifier.isStatic(modifiers)) returned = "public static " + returned;
                System.out.println(name + " " + returned + " " + method.getName() + "(" + types + ")");
            }
        }
    }
}
