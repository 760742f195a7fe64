<?xml version="1.0" encoding="UTF-8"?>
<!-- No magic: an IFC file starts like any other STEP file, and those are not for Lintel. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-ifc">
    <comment>IFC building model</comment>
    <sub-class-of type="text/plain"/>
    <icon name="lintel"/>
    <glob pattern="*.ifc" weight="60"/>
  </mime-type>
  <mime-type type="application/x-ifc+zip">
    <comment>Zipped IFC building model</comment>
    <sub-class-of type="application/zip"/>
    <icon name="lintel"/>
    <glob pattern="*.ifczip" weight="60"/>
  </mime-type>
  <mime-type type="application/x-ifc+xml">
    <comment>IFC building model in XML</comment>
    <sub-class-of type="application/xml"/>
    <icon name="lintel"/>
    <glob pattern="*.ifcxml" weight="60"/>
  </mime-type>
  <mime-type type="application/x-lintel-project">
    <comment>Lintel project</comment>
    <sub-class-of type="application/json"/>
    <icon name="lintel"/>
    <glob pattern="*.lintel" weight="60"/>
  </mime-type>
  <mime-type type="application/x-bcf">
    <comment>BCF topics</comment>
    <sub-class-of type="application/zip"/>
    <icon name="lintel"/>
    <glob pattern="*.bcf" weight="60"/>
    <glob pattern="*.bcfzip" weight="60"/>
  </mime-type>
</mime-info>
