The libraries in lib/, other than joinreach's own. Each is there unchanged, as a jar that you may replace.
Where one names two licences, either applies.

  texts/          the text of each licence
  jars/           the licence and NOTICE files that each jar holds
  COPYRIGHTS.txt  the copyright holders whom the jars do not name

The source of each is published beside its jar, under the same Maven coordinates with the classifier
"sources". A Java runtime, if this distribution has one, has its notices in runtime/legal/.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId}:${library.version} | ${entry.getValue()?join(", ")} | ${library.url!""}
</#list>
