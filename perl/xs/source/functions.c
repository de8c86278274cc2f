/* The native halves of Version::Native::Source and of the Module::Metadata backend. */

#define SOURCE_CLASS "Version::Native::Source"

DEFINE_FREE_LATER(plver_source)
DEFINE_FREE_LATER(plver_source_outline)

#define NEW_TEXT(piece) newSVpvn((piece).text, (piece).length)

/* (bytes): how many packages have a statement, and then for each package its name,
 * kind, version, line, offset and length; or undef and a message. */
XS_INTERNAL(source_packages)
{
    dCALL;
    REQUIRE_ARGUMENTS(items == 1, "bytes");
    SV *const bytes = string_of(aTHX_ ST(0));
    plver_source *source;
    size_t listed = 0;
    const plver_status status = plver_source_read(TEXT(bytes), &source);
    (void)plver_source_count(free_later_plver_source(aTHX_ source), &listed);
    SP = PL_stack_base + ax - 1;
    PUSHs(status < 0 ? &PL_sv_undef : mortal_integer(aTHX_ listed));
    if (status < 0)
        mXPUSHs(newSVpv(plver_status_message(status), 0));

    plver_source_package package;
    for (size_t index = 0; plver_source_view_get(source, index, &package) == PLVER_OK; index++) {
        mXPUSHs(NEW_TEXT(package.name));
        mXPUSHi(package.kind);
        mXPUSHs(NEW_TEXT(package.version));
        mXPUSHu(package.line);
        mXPUSHu(package.literal_offset);
        mXPUSHu(package.literal_length);
    }
    PUTBACK;
}

/* (bytes, release, wants_sections): the parts of a plver_source_view, or nothing
 * if the file needs perl. A section is a heading, an offset and a length. */
XS_INTERNAL(source_outline)
{
    dCALL;
    REQUIRE_ARGUMENTS(items == 3, "bytes, release, wants_sections");
    const UV release = SvUV(ST(1)), wants_sections = SvTRUE(ST(2));
    SV *const bytes = string_of(aTHX_ ST(0));
    plver_source_view view;
    plver_source_outline *outline;
    if (plver_source_view_read_as(TEXT(bytes), release, &view, &outline) < 0)
        XSRETURN_EMPTY;
    free_later_plver_source_outline(aTHX_ outline);

    AV *const names = newAV(), *const headings = newAV();
    HV *const versions = newHV();
    if (view.main_has_begun)
        (void)hv_stores(versions, "main", newSVpvs(""));
    for (size_t index = 0; index < view.package_count; index++) {
        const plver_source_package *const package = &view.packages[index];
        if (index < view.listed_count)
            av_push(names, NEW_TEXT(package->name));
        if (package->kind == PLVER_SOURCE_VALUE)
            (void)hv_store(versions, package->name.text, package->name.length, NEW_TEXT(package->version), 0);
    }
    for (size_t index = 0; index < view.heading_count; index++)
        av_push(headings, NEW_TEXT(view.headings[index]));

    SP = PL_stack_base + ax - 1;
    mXPUSHu(view.bytes_read);
    mXPUSHu(view.lines_read);
    mXPUSHs(newRV_noinc(MUTABLE_SV(names)));
    mXPUSHs(newRV_noinc(MUTABLE_SV(versions)));
    mXPUSHs(newRV_noinc(MUTABLE_SV(headings)));
    mXPUSHs(NEW_TEXT(view.encoding));
    for (size_t index = 0; wants_sections && index < view.section_count; index++) {
        mXPUSHs(NEW_TEXT(view.sections[index].heading));
        mXPUSHu(view.sections[index].offset);
        mXPUSHu(view.sections[index].length);
    }
    PUTBACK;
}

static const xsub source_functions[] = {
    { "_packages", source_packages, 0 },
    { "_outline", source_outline, 0 },
    { NULL, NULL, 0 },
};
