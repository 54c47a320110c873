package jarx.war;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;

/** Implements an interface of the servlet API whose methods return nothing. */
abstract class Callback implements InvocationHandler {
    /** Acts on a call to one of the interface's methods. */
    abstract void called(String method, Object[] arguments) throws Throwable;

    final Object as(Class<?> type) {
        return Proxy.newProxyInstance(Reflection.LOADER, new Class<?>[] {type}, this);
    }

    @Override
    public final Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (method.getDeclaringClass() == Object.class) {
            return method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(this, arguments);
        }
        try {
            called(method.getName(), arguments);
            return null;
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }
}
