package dev.perennial.platform.web;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Spares the rules Jackson's annotations: constants are lower case, and a sealed type's cases carry a "type". */
final class PlainTypes extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1L;

    @Override
    public String[] findEnumValues(MapperConfig<?> config, AnnotatedClass type, Enum<?>[] constants, String[] names) {
        return Arrays.stream(constants).map(Json::name).toArray(String[]::new);
    }

    @Override
    public JsonTypeInfo.@Nullable Value findPolymorphicTypeInfo(MapperConfig<?> config, Annotated annotated) {
        if (annotated instanceof AnnotatedClass type
                && (sealed(type.getRawType())
                        || Arrays.stream(type.getRawType().getInterfaces()).anyMatch(PlainTypes::sealed))) {
            return JsonTypeInfo.Value.construct(
                    JsonTypeInfo.Id.NAME, JsonTypeInfo.As.PROPERTY, "type", null, false, null);
        }
        return super.findPolymorphicTypeInfo(config, annotated);
    }

    @Override
    public @Nullable List<NamedType> findSubtypes(Annotated annotated) {
        if (annotated instanceof AnnotatedClass type && sealed(type.getRawType())) {
            return Arrays.stream(type.getRawType().getPermittedSubclasses())
                    .map(NamedType::new)
                    .toList();
        }
        return super.findSubtypes(annotated);
    }

    @Override
    public String findTypeName(AnnotatedClass type) {
        return type.getRawType()
                .getSimpleName()
                .replaceAll("(?<=.)(?=[A-Z])", "_")
                .toLowerCase(Locale.ROOT);
    }

    private static boolean sealed(Class<?> type) {
        return type.isInterface() && type.isSealed() && type.getName().startsWith("dev.perennial.");
    }
}
