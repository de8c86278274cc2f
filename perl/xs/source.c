/* The native halves of Version::Native::Source and of the Module::Metadata backend. */

#define SOURCE_CLASS "Version::Native::Source"

DEFINE_FREE_LATER(plver_source)
DEFINE_FREE_LATER(plver_source_outline)

static SV *new_text(pTHX_ plver_text text)
{
    return newSVpvn(text.text, text.length);
}

static SV *new_package(pTHX_ const plver_source_package *package)
{
    HV *const hash = newHV();
    SV *const name = new_text(aTHX_ package->name);
    const bool has_literal = package->literal_length > 0;
    sv_utf8_decode(name);
    hv_stores(hash, "name", name);
    hv_stores(hash, "version", package->kind == PLVER_SOURCE_VALUE ? new_text(aTHX_ package->version) : newSV(0));
    hv_stores(hash, "computed", newSVsv(boolSV(package->kind == PLVER_SOURCE_COMPUTED)));
    hv_stores(hash, "line", newSVuv(package->line));
    hv_stores(hash, "offset", has_literal ? newSVuv(package->literal_offset) : newSV(0));
    hv_stores(hash, "length", has_literal ? newSVuv(package->literal_length) : newSV(0));
    return newRV_noinc(MUTABLE_SV(hash));
}

/* Returns how many packages have a statement, and then a hash for each package;
 * or undef and a message. */
XS_INTERNAL(source_packages)
{
    dCALL;
    REQUIRE_ARGUMENTS(items == 1, "bytes");
    SV *const bytes = string_of(aTHX_ ST(0));
    plver_source *source;
    const plver_status status = plver_source_read(TEXT(bytes), &source);
    SP = PL_stack_base + ax - 1;
    if (status < 0) {
        PUSHs(&PL_sv_undef);
        mXPUSHs(newSVpv(plver_status_message(status), 0));
        XSRETURN(2);
    }

    size_t listed;
    plver_source_package package;
    CHECK(plver_source_count(free_later_plver_source(aTHX_ source), &listed));
    mPUSHu(listed);
    for (size_t index = 0; plver_source_view_get(source, index, &package) == PLVER_OK; index++)
        mXPUSHs(new_package(aTHX_ &package));
    PUTBACK;
}

static SV *new_names(pTHX_ const plver_source_view *view)
{
    AV *const names = newAV();
    for (size_t index = 0; index < view->listed_count; index++)
        av_push(names, new_text(aTHX_ view->packages[index].name));
    return newRV_noinc(MUTABLE_SV(names));
}

static SV *new_versions(pTHX_ const plver_source_view *view)
{
    HV *const versions = newHV();
    if (view->main_has_begun)
        hv_stores(versions, "main", newSVpvs(""));
    for (size_t index = 0; index < view->package_count; index++) {
        const plver_source_package *const package = &view->packages[index];
        if (package->kind == PLVER_SOURCE_VALUE)
            hv_store(versions, package->name.text, package->name.length, new_text(aTHX_ package->version), 0);
    }
    return newRV_noinc(MUTABLE_SV(versions));
}

static SV *new_headings(pTHX_ const plver_source_view *view)
{
    AV *const headings = newAV();
    av_extend(headings, view->heading_count);
    for (size_t index = 0; index < view->heading_count; index++)
        av_push(headings, new_text(aTHX_ view->headings[index]));
    return newRV_noinc(MUTABLE_SV(headings));
}

/* A flat list, with a heading, an offset and a length for each section. */
static SV *new_sections(pTHX_ const plver_source_view *view)
{
    AV *const sections = newAV();
    for (size_t index = 0; index < view->section_count; index++) {
        av_push(sections, new_text(aTHX_ view->sections[index].heading));
        av_push(sections, newSVuv(view->sections[index].offset));
        av_push(sections, newSVuv(view->sections[index].length));
    }
    return newRV_noinc(MUTABLE_SV(sections));
}

/* Returns the parts of a plver_source_view, or nothing if the file needs perl. */
XS_INTERNAL(source_outline)
{
    dCALL;
    REQUIRE_ARGUMENTS(items == 3, "bytes, has_class, wants_sections");
    HOLD_ARGUMENTS;
    const bool has_class = SvTRUE(ST(1)), wants_sections = SvTRUE(ST(2));
    SV *const bytes = string_of(aTHX_ ST(0));
    plver_source_view view;
    plver_source_outline *outline;
    if (plver_source_view_read(TEXT(bytes), has_class, &view, &outline) < 0)
        XSRETURN_EMPTY;
    free_later_plver_source_outline(aTHX_ outline);

    SP = PL_stack_base + ax - 1;
    mXPUSHu(view.bytes_read);
    mXPUSHu(view.lines_read);
    mXPUSHs(new_names(aTHX_ &view));
    mXPUSHs(new_versions(aTHX_ &view));
    mXPUSHs(new_headings(aTHX_ &view));
    if (wants_sections) {
        mXPUSHs(new_sections(aTHX_ &view));
        mXPUSHs(new_text(aTHX_ view.encoding));
    }
    PUTBACK;
}

static const xsub source_functions[] = {
    { "_packages", source_packages, 0 },
    { "_outline", source_outline, 0 },
    { NULL, NULL, 0 },
};
