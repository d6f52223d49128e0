package dev.perennial.gateway.page;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;

@CheckedTemplate(basePath = "page")
final class Templates {
    private Templates() {}

    static native TemplateInstance sheet(Frame frame, Sheet sheet);

    static native TemplateInstance trouble(String title, String message, String back);
}
