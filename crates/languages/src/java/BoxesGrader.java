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

    private static void runMain(Class<?> type) throws Exception {
        Method main = findMain(type);
        if (main.getParameterCount() == 0) call(type, main);
        else call(type, main, (Object) new String[0]);
    }

    // As Java 25 does, it prefers a main that takes the arguments.
    private static Method findMain(Class<?> type) {
        for (Method main : new Method[] {find(type, "main", String[].class), find(type, "main")}) {
            if (main != null && main.getReturnType() == void.class && !Modifier.isPrivate(main.getModifiers())) return main;
        }
        return null;
    }

    // The class's own method, or one that it inherits; null if there is none that can be called.
    private static Method find(Class<?> type, String name, Class<?>... parameters) {
        for (Class<?> owner = type; ; owner = owner.getSuperclass()) {
            try {
                // Past the last superclass, only an interface can have it.
                Method method = owner == null ? type.getMethod(name, parameters) : owner.getDeclaredMethod(name, parameters);
                return Modifier.isStatic(method.getModifiers()) || canMake(type) ? method : null;
            } catch (NoSuchMethodException absent) {
                if (owner == null) return null;
            }
        }
    }

    private static boolean canMake(Class<?> type) {
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (constructor.getParameterCount() == 0) return !Modifier.isAbstract(type.getModifiers());
        }
        return false;
    }

    private static Object call(Class<?> type, Method method, Object... arguments) throws Exception {
        method.setAccessible(true);
        if (Modifier.isStatic(method.getModifiers())) return method.invoke(null, arguments);
        Constructor<?> constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        return method.invoke(constructor.newInstance(), arguments);
    }

    private static Method findDelivery(Class<?> type) {
        return find(type, "delivery", int.class, int.class, int.class, int[].class);
    }

    private static void grade(Class<?> type) throws Exception {
        int teams = readNumber(), capacity = readNumber(), sections = readNumber();
        int[] positions = new int[teams];
        for (int team = 0; team < teams; team++) positions[team] = readNumber();
        System.out.println(call(type, findDelivery(type), teams, capacity, sections, positions));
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

    // Prints a line for each class's main and delivery: the class, the kind of entry, and the signature.
    private static void list(File folder, String prefix) throws ClassNotFoundException {
        for (File file : folder.listFiles()) {
            String name = prefix + file.getName().replaceAll("\\.class$", "");
            if (file.isDirectory()) list(file, name + ".");
            if (file.isDirectory() || name.equals("BoxesGrader")) continue;
            Class<?> type = Class.forName(name, false, BoxesGrader.class.getClassLoader());
            Method main = findMain(type), delivery = findDelivery(type);
            if (main != null) {
                int modifiers = main.getModifiers();
                boolean isClassic = Modifier.isPublic(modifiers) && Modifier.isStatic(modifiers) && main.getParameterCount() == 1;
                print(name, isClassic ? "main" : "newer-main", main);
            }
            if (delivery != null && delivery.getReturnType() == long.class) print(name, "delivery", delivery);
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equals("delivery")) print(name, "any-delivery", method);
            }
        }
    }

    private static void print(String type, String kind, Method method) {
        StringBuilder types = new StringBuilder();
        for (Class<?> parameter : method.getParameterTypes()) {
            types.append(types.length() == 0 ? "" : ", ").append(parameter.getSimpleName());
        }
        System.out.println(type + " " + kind + " " + method.getReturnType().getSimpleName() + " " + method.getName() + "(" + types + ")");
    }
}
